package io.tillwire.conformance;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import jpos.BaseControl;
import jpos.JposConst;
import jpos.JposException;
import org.jspecify.annotations.Nullable;

/**
 * The only way from a check to a stock control. It withholds calls whose effects are not allowed,
 * writes down the others, and tells a crash from a refusal.
 */
final class Recorder implements InvocationHandler, ByName {
  /** How the stock controls word an unchecked exception that they caught. */
  private static final String UNHANDLED = "Unhandled exception";

  private final Trial trial;
  private final Category category;
  private final Notation notation;
  private final BaseControl stock;
  private final String variable;
  private final Events events;
  private volatile boolean open;

  Recorder(Trial trial, Category category, String variable) {
    this.trial = trial;
    this.category = category;
    this.variable = variable;
    notation = new Notation(category);
    stock = category.newControl();
    events = new Events(trial, notation, stock, variable);
    trial.evidence().call(category.name() + " " + variable + " = new " + category.name() + "();");
  }

  <C extends Control> C as(Class<C> type) {
    // With a package-private interface the proxy is made in this package, and can return its types.
    Class<?>[] interfaces = {type, ByName.class};
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), interfaces, this));
  }

  boolean isOpen() {
    return open;
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    Object[] given = arguments == null ? new Object[0] : arguments;
    if (method.getDeclaringClass() != ByName.class && method.getDeclaringClass() != Object.class) {
      return call(method.getName(), given);
    }
    try {
      return method.invoke(this, given);
    } catch (InvocationTargetException e) {
      throw causeOf(e);
    }
  }

  static Throwable causeOf(Exception wrapper) {
    return wrapper.getCause() == null ? wrapper : wrapper.getCause();
  }

  @Override
  public @Nullable Object call(String name, Object... arguments) throws JposException {
    Method method = category.method(name);
    willCall(name, arguments);
    String call = notation.call(name, arguments);
    String statement = variable + "." + call + ";";
    int line = trial.evidence().call(statement);
    trial.watchdog().enter(name, call);
    try {
      Object result = method.invoke(stock, arguments);
      open = name.equals("open") || (open && !name.equals("close"));
      if (method.getReturnType() != void.class) {
        trial
            .evidence()
            .answer(line, statement, notation.value(name.substring("get".length()), result));
      }
      return result;
    } catch (InvocationTargetException e) {
      Throwable thrown = causeOf(e);
      trial.evidence().answer(line, statement, "throws " + notation.thrown(thrown));
      throw refusal(name, call, thrown);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    } finally {
      trial.watchdog().leave();
    }
  }

  @Override
  public void willCall(String method, Object... arguments) {
    trial.admit(method, Hazards.of(this, category, method, arguments));
  }

  private JposException refusal(String name, String call, Throwable thrown) throws JposException {
    Throwable crash = thrown;
    if (thrown instanceof JposException) {
      JposException refusal = (JposException) thrown;
      if (refusal.getErrorCode() == JposConst.JPOS_E_NOSERVICE
          && open
          && category.addedAfter(stock.getDeviceServiceVersion() / 1000 % 1000, name)) {
        throw Verdict.notApplicable(name + " is newer than the service's UnifiedPOS release.");
      }
      if (!(refusal.getOrigException() instanceof RuntimeException)
          || !String.valueOf(refusal.getMessage()).startsWith(UNHANDLED)) {
        return refusal;
      }
      crash = refusal.getOrigException();
    }
    StackTraceElement[] stack = crash.getStackTrace();
    throw Verdict.breakdown(
        call + " returns or throws a JposException",
        "The service crashed with " + crash + (stack.length == 0 ? "" : " at " + stack[0]));
  }

  @Override
  public @Nullable Object get(String property) throws JposException {
    return call("get" + property);
  }

  @Override
  public void set(String property, Object value) throws JposException {
    call("set" + property, value);
  }

  @Override
  public int number(String property) throws JposException {
    return (Integer) present(property);
  }

  @Override
  public String text(String property) throws JposException {
    return (String) present(property);
  }

  private Object present(String property) throws JposException {
    Object value = get(property);
    if (value == null) {
      throw Verdict.deviation(property + " has a value", "It is null");
    }
    return value;
  }

  @Override
  public boolean has(String capability) throws JposException {
    try {
      Object value = present(capability);
      return !value.equals(false) && !value.equals(0);
    } catch (Verdict verdict) {
      if (verdict.kind() != Verdict.Kind.NOT_APPLICABLE) {
        throw verdict;
      }
      return false;
    }
  }

  @Override
  public Events events() {
    return events;
  }

  /** Whether a capability is set or cannot be read. It leaves no trace among the calls. */
  boolean mayHave(String capability) {
    trial.watchdog().enter("get" + capability, "get" + capability + "()");
    try {
      Object value = category.method("get" + capability).invoke(stock);
      return !Objects.equals(value, false) && !Objects.equals(value, 0);
    } catch (ReflectiveOperationException unreadable) {
      return true;
    } finally {
      trial.watchdog().leave();
    }
  }
}
