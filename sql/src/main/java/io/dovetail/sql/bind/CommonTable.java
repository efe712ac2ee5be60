package io.dovetail.sql.bind;

import io.dovetail.core.UserException;
import io.dovetail.planner.logical.Lists;
import io.dovetail.planner.logical.Name;
import io.dovetail.planner.logical.Reference;
import java.util.List;

/** A table that WITH declares. */
@FunctionalInterface
interface CommonTable {
  /** Its rows for one use, in new columns. */
  Bound read(String alias);

  /** One whose rows have the name. */
  static CommonTable named(Name name, List<Output> outputs, Context context) {
    return alias -> {
      List<Output> copies =
          Lists.map(outputs, output -> context.copy(output, alias + "." + output.name()));
      return new Bound(new Reference(name, alias, Lists.map(copies, Output::column)), copies);
    };
  }

  /** One that cannot be read here. */
  static CommonTable refusing(String message) {
    return alias -> {
      throw new UserException(message);
    };
  }
}
