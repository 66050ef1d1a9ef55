exports.main = async function main() {
  let calls = 0;
  const promise = Promise.resolve(1);
  promise.then = (...handlers) => (calls++, Promise.prototype.then.apply(promise, handlers));
  async function* pass() {
    yield await promise;
    return promise;
  }
  for await (const value of pass()) calls *= value;
  return calls;
};
