// Conveniences only: every task works without this file.
"use strict";

const all = (selector, root = document) => [...root.querySelectorAll(selector)];

// Copy buttons copy the <code> beside them.
for (const button of all("button[data-copy]")) {
  const code = button.parentElement.querySelector("code");
  button.hidden = false;
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(code.textContent);
      button.textContent = "Copied";
    } catch {
      getSelection().selectAllChildren(code); // plain HTTP has no clipboard
      button.textContent = "Selected";
    }
    setTimeout(() => (button.textContent = "Copy"), 1500);
  });
}

// A chosen key file fills the field that it could have been pasted into.
for (const picker of all("input[data-read-into]")) {
  picker.hidden = false;
  picker.addEventListener("change", () => {
    if (!picker.files.length) return;
    const reader = new FileReader(); // unlike Blob.text, it reads UTF-16 too
    reader.onload = () => (picker.form.elements[picker.dataset.readInto].value = reader.result);
    reader.readAsText(picker.files[0].slice(0, 40 << 10));
  });
}

// Reloading a page that shows a new secret must not post its form again.
for (const secret of all("[data-shown-once]")) {
  history.replaceState(null, "", secret.dataset.shownOnce);
}

// Search asks the server while typing, and swaps in its results. "/" goes to it.
for (const search of all("input[data-search]")) {
  let timer, request;
  const update = async () => {
    const address = `${search.form.action}?${new URLSearchParams(new FormData(search.form))}`;
    request = new AbortController();
    try {
      const reply = await fetch(address, { signal: request.signal });
      const results = new DOMParser().parseFromString(await reply.text(), "text/html").querySelector("#results");
      if (!results) return search.form.submit(); // signed out, say; the whole page tells why
      document.querySelector("#results").replaceWith(results);
      search.form.querySelector("[role=status]").textContent = results.querySelector("[data-summary]")?.textContent ?? "";
      history.replaceState(null, "", address);
      localizeTimes(results);
    } catch {
      // Overtaken by more typing, or offline. Enter still searches.
    }
  };
  search.addEventListener("input", () => {
    clearTimeout(timer);
    request?.abort();
    if (document.querySelector("#results")) timer = setTimeout(update, 150);
  });
  addEventListener("keydown", (event) => {
    if (event.key === "/" && !event.target.matches("input, textarea, select")) {
      event.preventDefault();
      search.focus();
    }
  });
}

// Menus close on Escape, and when the pointer or the focus goes elsewhere.
for (const menu of all("details.menu")) {
  for (const type of ["click", "focusin"]) {
    addEventListener(type, (event) => (menu.open &&= menu.contains(event.target)));
  }
  menu.addEventListener("keydown", (event) => {
    if (event.key === "Escape") {
      menu.open = false;
      menu.querySelector("summary").focus();
    }
  });
}

// Hovering over a time shows it in the reader's own zone.
function localizeTimes(root) {
  for (const time of all("time[datetime]", root)) {
    time.title = new Date(time.dateTime).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "long" });
  }
}
localizeTimes(document);
