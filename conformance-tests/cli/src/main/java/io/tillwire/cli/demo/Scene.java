package io.tillwire.cli.demo;

import io.tillwire.config.Category;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import jpos.JposException;

/** What the demo does with one kind of device. It uses only the stock controls. */
interface Scene {
  /** The categories that get a jpos.xml entry, as far as the device has them. */
  List<Category> categories();

  /** Settings for every entry. On a simulator they also set its switches. */
  default Map<String, String> settings(boolean simulated) {
    return Collections.emptyMap();
  }

  void play(Stage stage) throws JposException, IOException;
}
