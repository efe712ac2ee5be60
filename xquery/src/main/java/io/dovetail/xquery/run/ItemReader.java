package io.dovetail.xquery.run;

import io.dovetail.core.UserException;
import io.dovetail.core.data.Block;
import io.dovetail.core.data.BlockReader;
import io.dovetail.core.data.ColumnBuilder;
import io.dovetail.planner.logical.Lists;
import io.dovetail.xquery.files.Items;
import io.dovetail.xquery.values.Encoder;
import io.dovetail.xquery.values.Form;
import io.dovetail.xquery.values.Plain;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import net.sf.saxon.ma.arrays.ArrayItem;
import net.sf.saxon.om.Item;
import net.sf.saxon.om.SequenceIterator;
import net.sf.saxon.trans.UncheckedXPathException;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.value.Int64Value;
import net.sf.saxon.value.IntegerValue;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** The rows of an {@link ItemScan} in one file. */
final class ItemReader implements BlockReader {
  private static final int TUPLE_BITS = 40;

  private final ItemScan scan;
  private final int file;
  private final Evaluator evaluator;
  private final Code code;
  private final Form.Setting setting;
  private final @Nullable Items items;
  private Items.Batch batch = new Items.Batch(List.of(), new IntArrayList());
  private @Nullable SequenceIterator tuples;
  private long position;
  private long batchesLeft;

  /** With a file of -1 there is no item. */
  ItemReader(ItemScan scan, int file, long mostBatches, Configuration configuration)
      throws IOException {
    this.scan = scan;
    this.file = file;
    this.evaluator = Evaluator.of(scan.program());
    this.code = scan.code();
    this.setting = evaluator.newSetting();
    this.position = (long) Math.max(0, scan.files().indexOf(file)) << TUPLE_BITS;
    this.batchesLeft = file < 0 ? 1 : mostBatches;
    evaluator.use(configuration);
    this.items =
        file < 0
            ? null
            : Items.open(
                new Items.Request(
                    scan.program().files().get(file),
                    file,
                    scan.path(),
                    scan.projection(),
                    scan.required()),
                evaluator.dialect(),
                configuration);
  }

  @Override
  public @Nullable Block next() throws IOException {
    List<ColumnBuilder> columns =
        Lists.map(scan.types(), type -> new ColumnBuilder(type, Block.TARGET_ROWS));
    int rows = 0;
    try {
      for (Item tuple;
          rows < Block.TARGET_ROWS
              && (rows % 16 != 0
                  || columns.stream().mapToLong(ColumnBuilder::bytes).sum() < Block.TARGET_BYTES)
              && (tuple = nextTuple()) != null; ) {
        rows += add((ArrayItem) tuple, columns);
      }
    } catch (XPathException e) {
      throw fault(e);
    } catch (UncheckedXPathException e) {
      throw fault(e.getXPathException());
    }
    return rows == 0 ? null : new Block(rows, Lists.map(columns, ColumnBuilder::build));
  }

  @Override
  public void close() throws IOException {
    if (items != null) {
      items.close();
    }
  }

  private @Nullable Item nextTuple() throws IOException, XPathException {
    Item tuple = tuples == null ? null : tuples.next();
    while (tuple == null && batchesLeft-- > 0) {
      batch =
          items == null
              ? new Items.Batch(List.of(Int64Value.ZERO), IntArrayList.of(0))
              : items.next();
      if (batch.items().isEmpty()) {
        batchesLeft = 0;
      } else {
        tuples = evaluator.start(code, batch.items());
        tuple = tuples.next();
      }
    }
    tuples = tuple == null ? null : tuples;
    return tuple;
  }

  /** One row for each combination of the hashes that it is wanted under. */
  private int add(ArrayItem tuple, List<ColumnBuilder> columns) throws XPathException {
    if (file >= 0) {
      setting.comesFrom(
          new Encoder.Origin(
              file, batch.lines().getInt((int) ((IntegerValue) tuple.get(0)).longValue() - 1)));
    }
    List<ItemScan.Output> outputs = scan.outputs();
    long[][] hashes = new long[outputs.size()][];
    int copies = 1;
    for (int i = 0; i < hashes.length; i++) {
      if (outputs.get(i).form() == Plain.HASHES) {
        hashes[i] = Plain.hashes(tuple.get(outputs.get(i).value() + 1), setting);
        copies = Math.multiplyExact(copies, hashes[i].length);
      }
    }
    for (int copy = 0; copy < copies; copy++) {
      columns.get(0).addLong(position);
      for (int i = 0, rest = copy; i < hashes.length; i++) {
        if (hashes[i] == null) {
          outputs
              .get(i)
              .form()
              .add(tuple.get(outputs.get(i).value() + 1), columns.get(i + 1), setting);
        } else {
          columns.get(i + 1).addLong(hashes[i][rest % hashes[i].length]);
          rest /= hashes[i].length;
        }
      }
    }
    position++;
    return copies;
  }

  /** Tries the batch's items one by one, to name the line. */
  private UserException fault(XPathException error) {
    List<ColumnBuilder> unused = Lists.map(scan.types(), type -> new ColumnBuilder(type, 1));
    for (int i = 0; file >= 0 && i < batch.items().size(); i++) {
      try {
        evaluator.run(code, List.of(batch.items().get(i)), tuple -> add(tuple, unused));
      } catch (XPathException again) {
        return evaluator.fault(
            again, code, Optional.of(new Encoder.Origin(file, batch.lines().getInt(i))));
      }
    }
    return evaluator.fault(error, code, Optional.empty());
  }
}
