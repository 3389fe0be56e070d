package io.tillwire.port;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.Arrays;

/**
 * Reads and writes with whichever jSerialComm is first on the application's class path. Its 2.9
 * releases take lengths as long and 2.11 as int, so a direct call would link to only one of them.
 */
final class SerialTransfers {
  private static final Method WRITE = method("writeBytes");
  private static final Method READ = method("readBytes");

  private SerialTransfers() {}

  static int write(SerialPort port, byte[] data, int offset, int length) throws IOException {
    return call(WRITE, port, data, length, offset);
  }

  static int read(SerialPort port, byte[] buffer, int length) throws IOException {
    return call(READ, port, buffer, length, 0);
  }

  private static int call(Method method, SerialPort port, byte[] bytes, int length, int offset)
      throws IOException {
    try {
      return (Integer) method.invoke(port, bytes, length, offset);
    } catch (ReflectiveOperationException e) {
      throw new IOException(method.getName() + " failed: " + e.getCause(), e);
    }
  }

  private static Method method(String name) {
    return Arrays.stream(SerialPort.class.getMethods())
        .filter(method -> method.getName().equals(name) && method.getParameterCount() == 3)
        .findFirst()
        .orElseThrow(() -> new NoSuchMethodError("This jSerialComm is too old: it lacks " + name));
  }
}
