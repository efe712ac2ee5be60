package io.dovetail.formats.files;

import io.dovetail.core.UserException;
import io.dovetail.core.crs.ReferenceSystem;
import org.jspecify.annotations.Nullable;

/** The reference system of a column that lies in several files. Those that state one must agree. */
public final class SharedSystem {
  private ReferenceSystem system = ReferenceSystem.UNKNOWN;
  private @Nullable InputFile first;

  public void add(ReferenceSystem stated, InputFile file) {
    if (!system.isKnown()) {
      system = stated;
      first = file;
    } else if (stated.isKnown() && !stated.equals(system) && !stated.differsOnlyByDatum(system)) {
      throw new UserException(
          "%s is in %s but %s in %s; read them as separate tables and use ST_Transform, or set the option crs"
              .formatted(first, system, file, stated));
    }
  }

  public ReferenceSystem get() {
    return system;
  }
}
