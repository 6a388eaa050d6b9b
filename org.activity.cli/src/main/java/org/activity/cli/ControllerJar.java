package org.activity.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.activity.dsl.generator.GeneratedController;
import org.activity.runtime.Controller;

/** A generated controller and the runtime as one jar, the same to the byte on every run. */
final class ControllerJar {
  private static final String RUNTIME = "org/activity/runtime/";
  private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private ControllerJar() {}

  static byte[] of(GeneratedController controller) throws IOException {
    Path runtime = runtimeJar();
    SortedMap<String, byte[]> classes = InMemoryCompiler.compile(controller.sources(), runtime);
    try (ZipFile zip = new ZipFile(runtime.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().startsWith(RUNTIME) && entry.getName().endsWith(".class")) {
          classes.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
        }
      }
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream jar = new ZipOutputStream(bytes)) {
      add(jar, JarFile.MANIFEST_NAME, manifest(controller));
      for (Map.Entry<String, byte[]> type : classes.entrySet()) {
        add(jar, type.getKey(), type.getValue());
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] manifest(GeneratedController controller) throws IOException {
    Manifest manifest = new Manifest();
    Attributes attributes = manifest.getMainAttributes();
    attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    attributes.put(Attributes.Name.MAIN_CLASS, controller.mainClass());
    attributes.putValue("Activity-Model", controller.modelName());
    attributes.putValue("Activity-Model-Hash", controller.modelHash());
    attributes.putValue("Created-By", "activity " + Version.current());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    manifest.write(bytes);
    return bytes.toByteArray();
  }

  private static void add(ZipOutputStream jar, String name, byte[] content) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(FIXED_TIME);
    jar.putNextEntry(entry);
    jar.write(content);
  }

  private static Path runtimeJar() throws IOException {
    try {
      return Path.of(Controller.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("the tool cannot find its own jar", e);
    }
  }
}
