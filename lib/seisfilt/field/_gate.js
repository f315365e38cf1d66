// The gate's browser half: it replies once no panel beside it has a move under way.

const POLL_MS = 20;

function render({ model, el }) {
  let replies = Promise.resolve(); // in the order of the clicks

  async function reply(ask) {
    while (el.parentElement?.querySelector("[aria-busy=true]")) await new Promise((x) => setTimeout(x, POLL_MS));
    model.send({ reply: ask });
  }

  model.on("msg:custom", ({ ask }) => (replies = replies.then(() => reply(ask))));
  model.send({ shown: true });
}

export default { render };
