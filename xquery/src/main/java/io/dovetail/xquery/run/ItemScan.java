package io.dovetail.xquery.run;

import io.dovetail.core.data.Type;
import io.dovetail.planner.logical.Lists;
import io.dovetail.xquery.files.PathStep;
import io.dovetail.xquery.files.Projection;
import io.dovetail.xquery.values.Form;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What a scan does with each item that its path picks. Its rows are a FLWOR's tuples; their first
 * column is their place in the language's order.
 *
 * @param files their numbers in the program; none if the clauses are evaluated just once, without
 *     an item
 * @param required texts that the clauses test members for, so that other items need not be built
 * @param clauses they read the item as {@link #ITEM}, and bind the values
 * @param values the names of the variables that the outputs are made of
 */
public record ItemScan(
    Program program,
    List<Integer> files,
    List<PathStep> path,
    Projection projection,
    Map<String, String> required,
    Code clauses,
    List<String> values,
    List<Output> outputs)
    implements Serializable {
  public static final String ITEM = "$" + Code.OWN + "item";

  /** A column after the first. */
  public record Output(int value, Form form) implements Serializable {}

  List<Type> types() {
    return Lists.concat(List.of(Type.BIGINT), Lists.map(outputs, output -> output.form.type()));
  }

  /** Gives for each tuple an array of its item's number in the input, from 1, and the values. */
  Code code() {
    String number = "$" + Code.OWN + "at";
    return Code.of(
        "for " + ITEM + " at " + number + " in " + Evaluator.INPUT,
        clauses,
        "return [" + String.join(", ", Lists.concat(List.of(number), values)) + "]");
  }
}
