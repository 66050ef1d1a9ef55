// Compiled by trace.macro 0.4. It has the helpers and gives the fields that 0.3 lacks.
/* eslint-disable no-unsafe-finally */
var {
  site: _site,
  line: _line,
  enter: _enter,
  exitAsync: _exitAsync,
  suspend: _suspend,
  resume: _resume,
  exit: _exit,
  saveLine: _saveLine,
  restoreLine: _restoreLine,
} = require("trace.macro/runtime");
var _at, _at2, _at3, _at4;
function* prices() {
  var _call, _result, _threw;
  try {
    _call = (_at ??= _site("src/program.js", 4, 11, "prices")).on && _enter(_at, {});
    _line(_call, 5, 3);
    _resume(_call, yield _suspend(_call, 4));
    _line(_call, 6, 3);
    _resume(_call, yield _suspend(_call, void 0));
  } catch (_error) {
    _threw = true;
    throw (_result = _error);
  } finally {
    if (_call) _exit(_call, _result, _threw);
  }
}
function total(cart) {
  var _call, _result, _threw;
  try {
    _call =
      (_at2 ??= _site("src/program.js", 8, 10, "total")).on &&
      _enter(_at2, {
        cart,
      });
    try {
      _line(_call, 10, 5);
      for (const price of prices()) {
        _line(_call, 10, 35);
        if (price) {
          _line(_call, 10, 46);
          cart.set("tea", price);
        }
        _line(_call, 10, 5);
      }
      _line(_call, 11, 5);
      if (cart.size) {
        _line(_call, 11, 20);
        return (_result = cart);
      }
    } finally {
      const _saved = _saveLine(_call);
      _line(_call, 13, 5);
      close("undefined", new Date(0));
      _restoreLine(_call, _saved);
    }
  } catch (_error) {
    _threw = true;
    throw (_result = _error);
  } finally {
    if (_call) _exit(_call, _result, _threw);
  }
}
function close(reason, time) {
  var _call, _result, _threw;
  try {
    _call =
      (_at3 ??= _site("src/program.js", 16, 10, "close")).on &&
      _enter(_at3, {
        reason,
        time,
      });
    _line(_call, 17, 3);
    return (_result = [reason, time]);
  } catch (_error) {
    _threw = true;
    throw (_result = _error);
  } finally {
    if (_call) _exit(_call, _result, _threw);
  }
}
module.exports = async () => {
  var _call, _result, _threw;
  try {
    _call = (_at4 ??= _site("src/program.js", 19, 18, "default")).on && _enter(_at4, {});
    _line(_call, 19, 30);
    return (_result = void total(new Map()));
  } catch (_error) {
    _threw = true;
    throw (_result = _error);
  } finally {
    if (_call) return _exitAsync(_call, _result, _threw);
  }
};
