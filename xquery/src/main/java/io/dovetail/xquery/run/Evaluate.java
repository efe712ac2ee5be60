package io.dovetail.xquery.run;

import io.dovetail.core.data.Block;
import io.dovetail.core.data.Column;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.expr.Call;
import io.dovetail.core.expr.ScalarFunction;
import io.dovetail.planner.logical.Lists;
import io.dovetail.xquery.values.Decoder;
import io.dovetail.xquery.values.Form;
import io.dovetail.xquery.values.Total;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.sf.saxon.om.Item;
import net.sf.saxon.trans.XPathException;
import org.jspecify.annotations.Nullable;

/**
 * Has Saxon evaluate an expression for each row. The arguments are encoded sequences, which it
 * knows by the given names.
 */
public record Evaluate(Program program, List<String> names, Code code, Form form)
    implements ScalarFunction {
  /** The array of a row's arguments. */
  public static final String ROW = "$" + Code.OWN + "row";

  @Override
  public String sqlName() {
    return "xquery";
  }

  @Override
  public String describe(Call call, List<String> arguments) {
    Map<String, String> madeUp = new HashMap<>();
    IntStream.range(0, names.size())
        .filter(i -> names.get(i).contains(Code.OWN))
        .forEach(i -> madeUp.put(names.get(i).replace("Q{}", ""), arguments.get(i)));
    String written = code.describe(madeUp);
    return form instanceof Total total
        ? total.name().toLowerCase(Locale.ROOT) + "(...)"
        : "{" + written + "}";
  }

  /** The planner hashes expressions often, and a program is large. */
  @Override
  public int hashCode() {
    return Objects.hash(names, code, form.type());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Evaluate that
        && names.equals(that.names)
        && code.equals(that.code)
        && form.equals(that.form)
        && program.equals(that.program);
  }

  @Override
  public Column evaluate(Call call, Block block) {
    Evaluator evaluator = Evaluator.of(program);
    List<Column> arguments = Lists.map(call.arguments(), argument -> argument.evaluate(block));
    String lets =
        IntStream.range(0, names.size())
            .mapToObj(i -> " let " + names.get(i) + " := " + ROW + "?" + (i + 1))
            .collect(Collectors.joining());
    Code each = Code.of("for " + ROW + " in " + Evaluator.INPUT + lets + " return [(", code, ")]");
    try {
      return column(
          evaluator, each, new Decoder(evaluator.dialect()).rows(arguments, 0, block.rows()));
    } catch (XPathException error) {
      for (int row = 0; row < block.rows(); row++) {
        Decoder decoder = new Decoder(evaluator.dialect());
        try {
          column(evaluator, each, decoder.rows(arguments, row, row + 1));
        } catch (XPathException again) {
          throw evaluator.fault(again, each, decoder.origin());
        }
      }
      throw evaluator.fault(error, each, Optional.empty());
    }
  }

  private Column column(Evaluator evaluator, Code each, List<Item> rows) throws XPathException {
    ColumnBuilder column = new ColumnBuilder(form.type(), rows.size());
    Form.Setting setting = evaluator.newSetting();
    evaluator.run(each, rows, values -> form.add(values.get(0), column, setting));
    return column.build();
  }
}
