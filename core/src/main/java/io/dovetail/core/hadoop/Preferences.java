package io.dovetail.core.hadoop;

import org.apache.hadoop.conf.Configuration;

/** Dovetail's own defaults for Hadoop's settings, which yield to the site's and the user's. */
public final class Preferences {
  private Preferences() {}

  /**
   * Whether it is unset, or comes from a file of defaults, perhaps through a copy such as Oozie's.
   */
  public static boolean isDefault(Configuration configuration, String key) {
    String[] sources = configuration.getPropertySources(key);
    return sources == null || sources[0].endsWith("-default.xml");
  }

  static void prefer(Configuration target, String key, Object value) {
    if (isDefault(target, key)) {
      target.set(key, value.toString());
    }
  }
}
