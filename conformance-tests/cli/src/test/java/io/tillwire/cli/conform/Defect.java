package io.tillwire.cli.conform;

import java.util.function.UnaryOperator;
import jpos.JposException;

/**
 * One realistic fault, and the check that is meant to catch it.
 *
 * @param finding part of the expected and actual text, which shows that it failed for this reason
 * @param methods a pattern for the methods that are bent
 */
record Defect(
    String story,
    String device,
    String check,
    String finding,
    String methods,
    BentFactory.Bend bend) {
  static BentFactory.Bend ignoring() {
    return call -> null;
  }

  /** Gives another error code in place of one, or success if the other is 0. */
  static BentFactory.Bend recoding(int code, int instead) {
    return call -> {
      try {
        return call.proceed();
      } catch (JposException e) {
        if (e.getErrorCode() != code) {
          throw e;
        }
        if (instead != 0) {
          throw new JposException(instead, e.getMessage());
        }
        return null;
      }
    };
  }

  static BentFactory.Bend swallowing(int code) {
    return recoding(code, 0);
  }

  static BentFactory.Bend rewriting(int argument, UnaryOperator<String> change) {
    return call -> call.with(argument, change.apply((String) call.args()[argument]));
  }

  /** Calls another method of the service afterwards. */
  static BentFactory.Bend then(String method, Object... arguments) {
    return call -> {
      Object result = call.proceed();
      call.ask(method, arguments);
      return result;
    };
  }

  BentFactory.Bend onItsMethods() {
    return call -> call.name().matches(methods) ? bend.apply(call) : call.proceed();
  }

  @Override
  public String toString() {
    return check + " catches a service that " + story;
  }
}
