package io.dovetail.formats.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.RereadException;
import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.core.data.Type;
import io.dovetail.core.store.FileRange;
import io.dovetail.core.store.RangeSlice;
import io.dovetail.formats.files.ColumnNames;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.PendingBlock;
import io.dovetail.formats.files.TableOptions;
import io.dovetail.formats.text.ValueParser;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * A whole sheet. Its reader asks for a restart if it holds what the sample did not foresee.
 *
 * @param header that of the table's first file
 * @param seen what the table's types rest on
 */
record SheetSlice(
    InputFile file,
    FileRange range,
    TableOptions options,
    Map<Integer, String> header,
    Map<Integer, CellSurvey.Seen> seen,
    List<SheetColumn> wanted)
    implements RangeSlice {

  @Override
  public BlockReader open(Configuration configuration) throws IOException {
    SheetRows sheet = new SheetRows(file, options, configuration);
    try {
      SheetBody body = new SheetBody(sheet, options, Optional.of(!header.isEmpty()));
      if (!body.header().isEmpty() && !folded(body.header()).equals(folded(header))) {
        throw new UserException(
            "%s has the columns %s, but the table's first file has %s; the files of one table need the same columns in the same places"
                .formatted(
                    file,
                    Excerpt.of(String.join(", ", body.header().values())),
                    Excerpt.of(String.join(", ", header.values()))));
      }
      return new Reader(sheet, body);
    } catch (RuntimeException e) {
      sheet.close();
      throw e;
    }
  }

  private static String folded(Map<Integer, String> names) {
    return ColumnNames.fold(names.toString());
  }

  private final class Reader implements BlockReader {
    private final SheetRows sheet;
    private final SheetBody body;
    private final CellSurvey survey = new CellSurvey(seen);
    private final ValueParser parser = new ValueParser(true);
    private final PendingBlock block =
        new PendingBlock(wanted.stream().map(column -> column.field().type()).toList());

    Reader(SheetRows sheet, SheetBody body) {
      this.sheet = sheet;
      this.body = body;
    }

    @Override
    public @Nullable Block next() {
      SheetRow row;
      while (block.room() > 0 && (row = body.next()) != null) {
        if (wanted.size() == seen.size() && !seen.keySet().containsAll(row.cells().keySet())) {
          throw surveyFrom(row);
        }
        for (int i = 0; i < wanted.size(); i++) {
          add(row, wanted.get(i), block.column(i));
        }
        block.addedRows(1);
      }
      return block.take();
    }

    @Override
    public void close() throws IOException {
      sheet.close();
    }

    private void add(SheetRow row, SheetColumn column, ColumnBuilder values) {
      CellValue value = row.cells().get(column.position());
      if (value == null) {
        values.addNull();
        return;
      }
      if (!column.declared() && survey.add(column.position(), value, row.number(), sheet)) {
        throw surveyFrom(row);
      }
      byte[] text =
          (values.type() == Type.VARCHAR ? value.text() : value.text().strip()).getBytes(UTF_8);
      if (!parser.addOrNull(text, 0, text.length, values)) {
        throw new UserException(
            "%s, column %s: %s is not a %s; correct the cell, or declare the column as VARCHAR"
                .formatted(
                    sheet.place(row.number(), column.position()),
                    Excerpt.visible(column.field().name()),
                    Excerpt.of(value.text()),
                    values.type()));
      }
    }

    /** Surveys the rest of the sheet, so that one restart serves for all that it holds. */
    private RereadException surveyFrom(SheetRow first) {
      for (SheetRow row = first; row != null; row = body.next()) {
        int number = row.number();
        row.cells().forEach((column, value) -> survey.add(column, value, number, sheet));
      }
      return new RereadException(
          options.tableName(),
          survey.corrections(),
          "row "
              + first.number()
              + " of "
              + file
              + " has other columns or types than the first rows");
    }
  }
}
