package io.dovetail.bench.data;

import io.trino.tpcds.Results;
import io.trino.tpcds.Session;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The TPC-H and TPC-DS tables that the queries read, from Trino's generators. */
final class Tpc {
  private static final List<io.trino.tpcds.Table> DS_TABLES =
      Stream.of("store_sales", "store_returns", "catalog_sales", "date_dim", "store", "item")
          .map(io.trino.tpcds.Table::getTable)
          .toList();

  static final List<Table> H = TpchTable.getTables().stream().map(Tpc::table).toList();

  /** The same files, with the standard's decimals. */
  static final List<Table> H_EXACT =
      H.stream()
          .map(
              table ->
                  new Table(
                      table.name(),
                      table.delimiter(),
                      table.columns().stream()
                          .map(column -> column.replace(" DOUBLE", " DECIMAL(15, 2)"))
                          .toList()))
          .toList();

  static final List<Table> DS = DS_TABLES.stream().map(Tpc::table).toList();

  private Tpc() {}

  static void writeH(Path folder, double scale) throws IOException {
    for (TpchTable<?> table : TpchTable.getTables()) {
      try (Writer out = table(table).create(folder)) {
        for (TpchEntity row : table.createGenerator(scale, 1, 1)) {
          String line = row.toLine();
          out.append(line, 0, line.length() - 1).append('\n');
        }
      }
    }
  }

  static void writeDs(Path folder, double scale) throws IOException {
    for (io.trino.tpcds.Table table : DS_TABLES) {
      try (Writer out = table(table).create(folder)) {
        for (List<List<String>> rows :
            Results.constructResults(
                table, Session.getDefaultSession().withScale(scale).withTable(table))) {
          out.append(
                  rows.get(0).stream()
                      .map(value -> Objects.toString(value, ""))
                      .collect(Collectors.joining("|")))
              .append('\n');
        }
      }
    }
  }

  private static Table table(TpchTable<?> table) {
    return new Table(
        table.getTableName(),
        '|',
        table.getColumns().stream()
            .map(column -> column.getColumnName() + " " + type(column))
            .toList());
  }

  /** No peer that needs types reads these. */
  private static Table table(io.trino.tpcds.Table table) {
    return new Table(
        table.getName(),
        '|',
        Stream.of(table.getColumns()).map(column -> column.getName() + " STRING").toList());
  }

  private static String type(TpchColumn<?> column) {
    return switch (column.getType().getBase()) {
      case IDENTIFIER, INTEGER -> "BIGINT";
      case DOUBLE -> "DOUBLE";
      case DATE -> "DATE";
      case VARCHAR -> "STRING";
    };
  }
}
