// A figure that was shrunk to fit a phone comes to its full size at a tap, and then scrolls.
document.addEventListener("click", ({ target }) => {
  if (target.matches(".cell_output img")) target.classList.toggle("eet-full-size");
});
