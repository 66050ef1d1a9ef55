enum A {
  B,
}
export function job(a: A) {
  console.log(A[a]);
}
job(0);
