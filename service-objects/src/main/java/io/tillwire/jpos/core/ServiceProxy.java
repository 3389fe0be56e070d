package io.tillwire.jpos.core;

import io.tillwire.config.Entries;
import io.tillwire.settings.SettingsException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import jpos.JposConst;
import jpos.JposException;
import jpos.config.JposEntry;
import jpos.loader.JposServiceInstance;
import jpos.services.BaseService;
import jpos.services.EventCallbacks;
import org.jspecify.annotations.Nullable;

/**
 * The object that a control talks to. It has the newest service interface of the application's own
 * JavaPOS jar, which no compiled class could, and it makes the real service at {@code open}.
 */
public final class ServiceProxy implements InvocationHandler {
  private static final Logger LOG = Logger.getLogger(ServiceProxy.class.getName());
  private static final int OLDEST_LEVEL = 12;
  private static final int NEWEST_LEVEL = 15;

  /** Makes the service for an entry whose settings are sound. */
  public interface Maker {
    DeviceService make(ServiceContext context) throws JposException;
  }

  private final JposEntry entry;
  private final Maker maker;
  private final int level;
  private final Map<Method, Method> targets = new ConcurrentHashMap<>();
  private volatile @Nullable DeviceService service;

  private ServiceProxy(JposEntry entry, Maker maker, int level) {
    this.entry = entry;
    this.maker = maker;
    this.level = level;
  }

  public static JposServiceInstance create(JposEntry entry, Maker maker) {
    int level = NEWEST_LEVEL;
    while (level > OLDEST_LEVEL && !serviceInterface(entry, level).isPresent()) {
      level--;
    }
    Class<?>[] interfaces = {
      serviceInterface(entry, level).orElse(BaseService.class), JposServiceInstance.class
    };
    return (JposServiceInstance)
        Proxy.newProxyInstance(
            BaseService.class.getClassLoader(), interfaces, new ServiceProxy(entry, maker, level));
  }

  private static Optional<Class<?>> serviceInterface(JposEntry entry, int level) {
    try {
      return Optional.of(
          Class.forName(
              "jpos.services." + Entries.category(entry) + "Service1" + level,
              false,
              BaseService.class.getClassLoader()));
    } catch (ClassNotFoundException | SettingsException absent) {
      return Optional.empty();
    }
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    if (method.getDeclaringClass() == Object.class) {
      return method.getName().equals("equals")
          ? Boolean.valueOf(proxy == arguments[0])
          : method.invoke(this, arguments);
    }
    DeviceService target = service;
    if (target == null) {
      beforeOpen(method.getName(), arguments);
      return null;
    }
    try {
      return implementation(target, method).invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause() == null ? e : e.getCause();
    }
  }

  private Method implementation(DeviceService target, Method method) throws NoSuchMethodException {
    Method found = targets.get(method);
    if (found == null) {
      found = target.getClass().getMethod(method.getName(), method.getParameterTypes());
      // The public methods of a service may be declared by a class that is not public.
      found.setAccessible(true);
      targets.put(method, found);
    }
    return found;
  }

  private void beforeOpen(String method, Object[] arguments) throws JposException {
    if (method.equals("open")) {
      open((String) arguments[0], (EventCallbacks) arguments[1]);
    } else if (!method.equals("close") && !method.equals("deleteInstance")) {
      throw new JposException(JposConst.JPOS_E_CLOSED, "The service is not open");
    }
  }

  private void open(String logicalName, EventCallbacks callbacks) throws JposException {
    try {
      service =
          maker.make(
              new ServiceContext(
                  logicalName, Entries.category(entry), level, Entries.setup(entry), callbacks));
    } catch (SettingsException e) {
      String message = "jpos.xml entry \"" + logicalName + "\": " + e.getMessage();
      LOG.severe(message);
      throw new JposException(JposConst.JPOS_E_NOSERVICE, message, e);
    }
  }
}
