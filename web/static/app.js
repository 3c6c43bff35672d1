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

// Search narrows the page while typing. "/" goes to it.
for (const search of all("input[data-search]")) {
  search.addEventListener("input", () => {
    if (search.defaultValue) {
      // The server has left things out, and only it can bring them back.
      if (!search.value) search.form.submit();
      return;
    }
    const words = search.value.toLowerCase().split(/\s+/);
    for (const item of all("[data-words]")) {
      item.hidden = !words.every((word) => item.dataset.words.toLowerCase().includes(word));
    }
    for (const group of all("[data-group]")) {
      const shown = all("[data-words]:not([hidden])", group).length;
      group.hidden = !shown;
      group.querySelector(".count").textContent = shown;
    }
    document.querySelector("#no-match").hidden = all("[data-group]").some((group) => !group.hidden);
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
for (const time of all("time[datetime]")) {
  time.title = new Date(time.dateTime).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "long" });
}
