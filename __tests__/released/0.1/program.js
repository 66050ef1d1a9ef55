// Compiled by trace.macro 0.1. It calls every helper that an expansion can.
/* eslint-disable no-unsafe-finally */
var {
  site: _site,
  SourceLocation: _SourceLocation,
  traceValues: _traceValues,
  NEW: _NEW,
  traceCall: _traceCall,
  callThrough: _callThrough,
  invoke: _invoke,
  enter: _enter,
  exit: _exit,
  suspend: _suspend,
  resume: _resume,
  exitAsync: _exitAsync,
  traceParameters: _traceParameters,
  awaitResult: _awaitResult,
} = require("trace.macro/runtime");
var { identify: _identify, caller: _caller, arrived: _arrived } = require("trace.macro/caller");
var _at, _at2, _at3, _at4, _at5, _at6, _at7, _at8, _at9, _at10, _tag, _at11;
class Db {
  constructor(password) {
    var _call, _result, _threw;
    try {
      _call =
        (_at ??= _site("src/program.js", 3, 27, "Db.constructor")).on &&
        _enter(
          _at,
          {
            password,
          },
          {
            instance: () => this,
          },
        );
    } catch (_error) {
      _threw = true;
      throw (_result = _error);
    } finally {
      if (_call) _exit(_call, _result, _threw);
    }
  }
  commit(at = _caller(_tag)) {
    _arrived(_tag);
    _traceValues(
      (_at6 ??= _site("src/program.js", 4, 37, "Db.commit", {
        labels: [null, "at"],
      })),
      "committed",
      at,
    );
  }
}
_identify(Db, (_tag ??= {}), "prototype", "commit");
function pay(user, amount) {
  if ((_at5 ??= _site("src/program.js", 6, 30, "pay")).on)
    _traceParameters(
      _at5,
      {
        user,
        amount,
      },
      {
        fields: {
          user: () => user.id,
        },
      },
    );
}
async function* rows() {
  var _call, _result, _threw;
  try {
    _call =
      (_at2 ??= _site("src/program.js", 7, 26, "rows")).on &&
      _enter(
        _at2,
        {},
        {
          result: false,
        },
      );
    _resume(_call, yield _suspend(_call, 1));
    return (_result = _awaitResult(_call, 2));
  } catch (_error) {
    _threw = true;
    throw (_result = _error);
  } finally {
    if (_call) _exit(_call, _result, _threw);
  }
}
async function fail() {
  var _call, _result, _threw;
  try {
    _call = (_at3 ??= _site("src/program.js", 8, 25, "fail")).on && _enter(_at3, {});
    throw new RangeError("no");
  } catch (_error) {
    _threw = true;
    throw (_result = _error);
  } finally {
    if (_call) return _exitAsync(_call, _result, _threw);
  }
}
module.exports = async function main() {
  var _call, _result, _threw;
  try {
    _call = (_at4 ??= _site("src/program.js", 10, 3, "main")).on && _enter(_at4, {});
    var _hook = (call, proceed) => proceed([...call.args, 9]);
    const db = new Db("hunter2");
    _invoke(
      (_at11 ??= new _SourceLocation("src/program.js", 15, 6, "main")),
      "db.commit",
      db,
      db.commit,
    );
    pay(
      {
        id: 5n,
      },
      _traceCall(
        (_at8 ??= _site("src/program.js", 16, 19, "main", {
          name: "Map",
        })),
        _NEW,
        Map,
        [["a", undefined]],
      ),
    );
    try {
      for await (const row of _suspend(_call, rows())) {
        _resume(_call);
        try {
          _traceValues(
            (_at7 ??= _site("src/program.js", 17, 35, "main", {
              labels: ["row", "CURRENT_LOCATION()"],
            })),
            row,
            (_at10 ??= new _SourceLocation("src/program.js", 17, 46, "main")),
          );
        } finally {
          _suspend(_call);
        }
      }
    } finally {
      _resume(_call);
    }
    _resume(_call, await _suspend(_call, fail().catch(String)));
    return (_result = _callThrough(
      _hook,
      (_at9 ??= new _SourceLocation("src/program.js", 19, 15, "main")),
      "Math.max",
      Math,
      Math.max,
      1,
      2,
    ));
  } catch (_error) {
    _threw = true;
    throw (_result = _error);
  } finally {
    if (_call) return _exitAsync(_call, _result, _threw);
  }
};
