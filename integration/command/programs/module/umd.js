function umd() {
  console.log(typeof module, this);
}
umd();
