// Suggestions under the search box, as an ARIA combobox. The form works without them.
"use strict";

for (const form of document.querySelectorAll("form[data-suggest]")) {
  const input = form.elements.q;
  const list = Object.assign(document.createElement("ul"), { id: "suggestions", className: "suggestions", hidden: true });
  let results = [];
  let active = -1;
  let timer;
  let pending;

  list.setAttribute("role", "listbox");
  list.setAttribute("aria-label", input.getAttribute("aria-label"));
  form.append(list);
  input.autocomplete = "off";
  input.setAttribute("role", "combobox");
  input.setAttribute("aria-autocomplete", "list");
  input.setAttribute("aria-controls", list.id);
  input.setAttribute("aria-expanded", "false");

  const option = (result, place) => {
    const item = Object.assign(document.createElement("li"), { id: `suggestion-${place}` });
    item.setAttribute("role", "option");
    item.append(
      Object.assign(document.createElement("bdi"), { textContent: result.label }),
      Object.assign(document.createElement("small"), { textContent: result.type_name }),
    );
    // A click would come after the blur that closes the list.
    item.addEventListener("mousedown", (event) => event.preventDefault());
    item.addEventListener("click", () => location.assign(result.href));
    return item;
  };

  const select = (place) => {
    active = place;
    [...list.children].forEach((item, each) => item.setAttribute("aria-selected", each === place));
    if (place < 0) input.removeAttribute("aria-activedescendant");
    else input.setAttribute("aria-activedescendant", `suggestion-${place}`);
  };

  const show = (found) => {
    results = found;
    list.replaceChildren(...found.map(option));
    list.hidden = !found.length;
    input.setAttribute("aria-expanded", !list.hidden);
    select(-1);
  };

  const cancel = () => {
    clearTimeout(timer);
    pending?.abort();
  };

  const close = () => {
    cancel();
    show([]);
  };

  const ask = async () => {
    pending = new AbortController();
    try {
      const query = new URLSearchParams({ q: input.value });
      const response = await fetch(`${form.dataset.suggest}?${query}`, { signal: pending.signal });
      show(response.ok ? (await response.json()).results : []);
    } catch (error) {
      if (error.name !== "AbortError") show([]);
    }
  };

  input.addEventListener("input", () => {
    if (!input.value.trim()) return close();
    cancel();
    select(-1);
    timer = setTimeout(ask, 150);
  });
  input.addEventListener("blur", close);
  input.addEventListener("keydown", (event) => {
    if (list.hidden || event.isComposing) return;
    if (event.key === "ArrowDown") select((active + 1) % results.length);
    else if (event.key === "ArrowUp") select((active < 1 ? results.length : active) - 1);
    else if (event.key === "Enter" && active >= 0) location.assign(results[active].href);
    else if (event.key === "Escape") close();
    else return;
    event.preventDefault();
  });
}
