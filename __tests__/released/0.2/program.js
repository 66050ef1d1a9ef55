// Compiled by trace.macro 0.2. It calls every helper, and sets every option, that 0.1 lacks.
/* eslint-disable no-unsafe-finally */
var {
  site: _site,
  traceCall: _traceCall,
  enter: _enter,
  exit: _exit,
  gather: _gather,
  followAll: _followAll,
  watch: _watch,
  traceValues: _traceValues,
  follow: _follow,
  beforeSuper: _beforeSuper,
  resume: _resume,
  wait: _wait,
  pull: _pull,
  suspend: _suspend,
  exitAsync: _exitAsync,
} = require("trace.macro/runtime");
var _at, _at2, _at3, _at4, _at5, _at6, _at7, _at8, _at9, _at10;
const { configure } = require("trace.macro/runtime");
const api = {
  double: (n) => {
    var _call, _result, _threw;
    try {
      _call =
        (_at ??= _site("src/program.js", 4, 32, "api.double")).on &&
        _enter(
          _at,
          {
            n,
          },
          {
            result: false,
          },
        );
      return (_result = Promise.resolve(2 * n));
    } catch (_error) {
      _threw = true;
      throw (_result = _error);
    } finally {
      if (_call) _exit(_call, _result, _threw);
    }
  },
};
class Cart extends Object {
  rows = [1];
  constructor({ password: pw }) {
    var _call, _result, _threw;
    try {
      _call =
        (_at3 ??= _site("src/program.js", 5, 41, "Cart.constructor", {
          aliases: {
            pw: ["password"],
          },
        })).on &&
        _enter(
          _at3,
          {
            pw,
          },
          {
            instance: () => this,
            await: true,
          },
        );
      var _ready = true;
    } catch (_error) {
      _threw = true;
      throw (_result = _error);
    } finally {
      if (_call) {
        if (_ready) _beforeSuper(_call);
        else _exit(_call, _result, _threw);
      }
    }
    super();
    try {
      _resume(_call);
      _traceValues(
        (_at7 ??= _site("src/program.js", 5, 82, "Cart.constructor", {
          labels: ["pw"],
          aliases: {
            pw: ["password"],
          },
        })),
        pw,
      );
    } catch (_error) {
      _threw = true;
      throw (_result = _error);
    } finally {
      if (_call) _exit(_call, _result, _threw);
    }
  }
  load() {
    var _call, _result, _threw;
    try {
      _call =
        (_at4 ??= _site("src/program.js", 5, 95, "Cart.load")).on &&
        _enter(
          _at4,
          {
            this: this,
          },
          {
            await: true,
          },
        );
      return (_result = Promise.resolve(this.rows));
    } catch (_error) {
      _threw = true;
      throw (_result = _error);
    } finally {
      if (_call) _exit(_call, _result, _threw);
    }
  }
}
function job() {
  var _call, _result, _threw;
  try {
    _call =
      (_at2 ??= _site("src/program.js", 6, 18, "job")).on &&
      _enter(
        _at2,
        {},
        {
          root: true,
        },
      );
    throw Object.assign(new RangeError("no"), {
      stack: "RangeError: no\n    at job (src/program.js:6:56)",
    });
  } catch (_error) {
    _threw = true;
    throw (_result = _error);
  } finally {
    if (_call) _exit(_call, _result, _threw);
  }
}
module.exports = async function main() {
  var _call, _result, _threw;
  try {
    _call =
      (_at5 ??= _site("src/program.js", 7, 33, "main")).on &&
      _enter(
        _at5,
        {},
        {
          await: true,
        },
      );
    var _value;
    const cart = new Cart({
      password: "hunter2",
    });
    const restore = configure({
      context: Object.bind(null, {
        requestId: "r1",
      }),
    });
    _resume(
      _call,
      await _wait(
        _call,
        Promise.all(
          _followAll(_gather(), [
            cart.load(),
            _traceCall(
              (_at9 ??= _site("src/program.js", 11, 39, "main", {
                name: "api.double",
                await: true,
              })),
              api,
              api.double,
              1,
            ),
          ]),
        ),
      ),
    );
    restore();
    _resume(
      _call,
      await _wait(
        _call,
        (_value = cart.load()).then(
          _watch(_value, (rows) => {
            var _call, _result, _threw;
            try {
              _call =
                (_at6 ??= _site("src/program.js", 13, 26, "cart.load().then() callback")).on &&
                _enter(
                  _at6,
                  {
                    rows,
                  },
                  {
                    await: true,
                  },
                );
              return (_result = rows.length);
            } catch (_error) {
              _threw = true;
              throw (_result = _error);
            } finally {
              if (_call) _exit(_call, _result, _threw);
            }
          }),
        ),
      ),
    );
    try {
      for await (const row of _pull(_call, cart.rows)) {
        _resume(_call);
        try {
          _traceValues(
            (_at8 ??= _site("src/program.js", 14, 38, "main", {
              labels: ["row"],
            })),
            row,
          );
        } finally {
          _suspend(_call);
        }
      }
    } finally {
      _resume(_call);
    }
    cart.load();
    try {
      job();
    } catch {
      /* It is in the trace. */
    }
    return (_result = _follow(
      _traceCall(
        (_at10 ??= _site("src/program.js", 17, 14, "main", {
          name: "api.double",
          await: true,
          handled: true,
        })),
        api,
        api.double,
        2,
      ),
    ));
  } catch (_error) {
    _threw = true;
    throw (_result = _error);
  } finally {
    if (_call) return _exitAsync(_call, _result, _threw);
  }
};
