package io.tillwire.e2e.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;

/** The files that the build leaves for the integration tests, and jars made from them. */
final class Jars {
  static final Path DROP_IN =
      Path.of("../../service-objects/target/tillwire.jar").toAbsolutePath().normalize();
  static final Path OLD = Path.of("target/old-jars").toAbsolutePath();
  static final Path CURRENT = Path.of("target/lib").toAbsolutePath();

  private Jars() {}

  /** The one jar of this artifact in the folder. */
  static Path find(Path folder, String artifact) {
    String[] names =
        folder.toFile().list((parent, name) -> name.matches(artifact + "-[0-9].*\\.jar"));
    assertThat(names).as("%s in %s", artifact, folder).hasSize(1);
    return folder.resolve(names[0]);
  }

  static String classPath(List<Path> parts) {
    return parts.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }

  static Map<String, byte[]> contents(Path zip) throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    try (ZipFile in = new ZipFile(zip.toFile())) {
      for (ZipEntry entry : Collections.list(in.entries())) {
        if (!entry.isDirectory()) {
          files.put(entry.getName(), in.getInputStream(entry).readAllBytes());
        }
      }
    }
    return files;
  }

  static Path write(Path jar, Map<String, byte[]> files) throws IOException {
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
      for (Map.Entry<String, byte[]> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        out.write(file.getValue());
      }
    }
    return jar;
  }

  /** Compiles TillApplication into the folder, against JavaPOS 1.14 alone. */
  static void compileApplication(Path folder) throws IOException {
    Path source = Files.createDirectories(folder).resolve("TillApplication.java");
    try (InputStream in = Jars.class.getResourceAsStream("TillApplication.java.txt")) {
      Files.copy(in, source);
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "-cp",
                    find(OLD, "javapos").toString(),
                    source.toString()))
        .isZero();
  }
}
