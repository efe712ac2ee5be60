package io.dovetail.formats.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Type;
import io.dovetail.formats.files.Excerpt;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.Layers;
import io.dovetail.formats.files.LocalCopy;
import io.dovetail.formats.files.TableOptions;
import io.dovetail.formats.text.ValueParser;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The rows of a workbook's chosen sheet that are not blank. */
final class SheetRows implements Closeable {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final InputFile file;
  private final Map<Integer, NumberFormat> formats = new HashMap<>();
  private final ValueParser parser = new ValueParser(false);
  private final List<String> visible = new ArrayList<>();
  private final LocalCopy copy;
  private final ReadableWorkbook workbook;
  private final Sheet sheet;
  private final Iterator<Row> rows;
  private int lastRow;
  private @Nullable String uncomputed;
  private boolean hasComputed;

  SheetRows(InputFile file, TableOptions options, Configuration configuration) throws IOException {
    this.file = file;
    LocalCopy local = null;
    ReadableWorkbook opened = null;
    try {
      local = CheckedWorkbook.of(file, configuration);
      opened = open(local.file());
      copy = local;
      workbook = opened;
      sheet = choose(opened.getSheets().toList(), options);
      rows = sheet.openStream().iterator();
    } catch (IOException | RuntimeException e) {
      IOUtils.closeQuietly(opened, local);
      throw unreadable(e);
    }
  }

  String sheetName() {
    return sheet.getName();
  }

  List<String> visibleSheets() {
    return visible;
  }

  /**
   * The place of a formula, if none so far has a value. One alone proves nothing, as a formula that
   * gives the empty text looks the same.
   */
  Optional<String> uncomputed() {
    return hasComputed ? Optional.empty() : Optional.ofNullable(uncomputed);
  }

  /** For messages. */
  String place(int row, int column) {
    return "%s, sheet %s, cell %s"
        .formatted(file, Excerpt.visible(sheetName()), new CellAddress(row - 1, column));
  }

  /** Null at the end. */
  @Nullable SheetRow next() {
    try {
      while (rows.hasNext()) {
        Row row = rows.next();
        // A row need not state its number.
        lastRow = Math.max(lastRow + 1, row.getRowNum());
        NavigableMap<Integer, CellValue> cells = new TreeMap<>();
        for (Cell cell : row) {
          CellValue value = cell == null ? null : valueOf(cell);
          if (value != null) {
            cells.put(cell.getColumnIndex(), value);
          }
        }
        if (!cells.isEmpty()) {
          return new SheetRow(lastRow, cells);
        }
      }
      return null;
    } catch (RuntimeException e) {
      throw unreadable(e);
    }
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(workbook, copy);
  }

  /** The library fails on a workbook without styles if it is asked for number formats. */
  private static ReadableWorkbook open(File workbook) throws IOException {
    boolean styled;
    try (ZipFile zip = ZipFile.builder().setFile(workbook).get()) {
      styled =
          Collections.list(zip.getEntries()).stream()
              .anyMatch(entry -> entry.getName().matches("(?i).*styles?\\d*\\.xml"));
    }
    return new ReadableWorkbook(workbook, new ReadingOptions(styled, false));
  }

  private Sheet choose(List<Sheet> sheets, TableOptions options) {
    List<String> names = sheets.stream().map(Sheet::getName).toList();
    sheets.stream()
        .filter(each -> each.getVisibility() == SheetVisibility.VISIBLE)
        .forEach(each -> visible.add(each.getName()));
    String wanted = options.get("sheet").orElse("");
    int position = wanted.matches("\\d{1,4}") ? Integer.parseInt(wanted) : 0;
    if (!names.contains(wanted) && position >= 1 && position <= names.size()) {
      return sheets.get(position - 1);
    }
    String first = visible.isEmpty() ? names.get(0) : visible.get(0);
    return sheets.get(names.indexOf(Layers.named(names, "sheet", file, options).orElse(first)));
  }

  /** Null for a blank or an error. */
  private @Nullable CellValue valueOf(Cell cell) {
    Object value = cell.getValue();
    if (cell.getFormula() != null) {
      hasComputed |= value != null;
      uncomputed = uncomputed == null ? place(lastRow, cell.getColumnIndex()) : uncomputed;
    }
    if (value instanceof BigDecimal number) {
      Integer id = cell.getDataFormatId();
      return formats
          .computeIfAbsent(
              id == null ? 0 : id, key -> NumberFormat.of(key, cell.getDataFormatString()))
          .value(number, workbook.isDate1904());
    }
    if (value instanceof Boolean flag) {
      return new CellValue(Type.BOOLEAN, flag.toString());
    }

    if (!(value instanceof String text) || text.isBlank()) {
      return null;
    }
    if (cell.getType() != CellType.STRING && text.matches("#[A-Z/0_]+[!?]|#N/A|#GETTING_DATA")) {
      return null;
    }
    return cell.getType() == CellType.ERROR
        ? isoDate(text)
        : new CellValue(Type.VARCHAR, unescaped(text));
  }

  /** See {@link CheckedWorkbook#of}. */
  private CellValue isoDate(String text) {
    byte[] bytes = text.replaceFirst("T00:00:00(\\.0+)?Z?$", "").getBytes(UTF_8);
    return new CellValue(parser.detect(bytes, 0, bytes.length), new String(bytes, UTF_8));
  }

  /** What XML cannot hold, such as a carriage return, is written as {@code _x000D_}. */
  private static String unescaped(String text) {
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                code -> Matcher.quoteReplacement("" + (char) Integer.parseInt(code.group(1), 16)));
  }

  private UserException unreadable(Exception cause) {
    return cause instanceof UserException refusal
        ? refusal
        : new UserException(
            "%s is truncated or corrupt%s: %s; save it again as .xlsx"
                .formatted(
                    file,
                    lastRow == 0 ? "" : " after row " + lastRow,
                    Excerpt.of(String.valueOf(cause.getMessage()))),
            cause);
  }
}
