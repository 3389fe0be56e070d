package io.tillwire.cli.conform;

import io.tillwire.jpos.ServiceFactory;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jpos.JposException;
import jpos.config.JposEntry;
import jpos.loader.JposServiceInstance;
import jpos.loader.JposServiceInstanceFactory;
import jpos.services.EventCallbacks;

/** Serves a real Tillwire service with one behaviour bent. */
public final class BentFactory implements JposServiceInstanceFactory {
  /** Stands between the control and the service, for calls in both directions. */
  interface Bend {
    Object apply(Call call) throws Exception;
  }

  /** A call to the service, or from it to one of the control's {@code fire...} callbacks. */
  record Call(Object target, Method method, Object[] args, Object service) {
    String name() {
      return method.getName();
    }

    Object proceed() throws Exception {
      return invoke(method, target, args);
    }

    /** Proceeds with one argument changed. */
    Object with(int index, Object value) throws Exception {
      args[index] = value;
      return proceed();
    }

    /** Calls another method of the real service. */
    Object ask(String name, Object... arguments) throws Exception {
      return invoke(
          Arrays.stream(service.getClass().getMethods())
              .filter(other -> other.getName().equals(name))
              .findFirst()
              .orElseThrow(),
          service,
          arguments);
    }

    private static Object invoke(Method method, Object target, Object[] arguments)
        throws Exception {
      try {
        return method.invoke(target, arguments);
      } catch (InvocationTargetException e) {
        throw (Exception) e.getCause();
      }
    }
  }

  static final Map<String, Bend> BY_ENTRY = new ConcurrentHashMap<>();

  @Override
  public JposServiceInstance createInstance(String logicalName, JposEntry entry)
      throws JposException {
    Object service = new ServiceFactory().createInstance(logicalName, entry);
    Bend bend = BY_ENTRY.get(logicalName.replace("-alias", ""));
    return (JposServiceInstance) bent(service, service.getClass().getInterfaces(), service, bend);
  }

  private static Object bent(Object target, Class<?>[] types, Object service, Bend bend) {
    return Proxy.newProxyInstance(
        BentFactory.class.getClassLoader(),
        types,
        (proxy, method, arguments) -> {
          if (method.getName().equals("open")) {
            arguments[1] = bent(arguments[1], new Class<?>[] {EventCallbacks.class}, service, bend);
          }
          return bend.apply(
              new Call(target, method, arguments == null ? new Object[0] : arguments, service));
        });
  }
}
