package io.dovetail.formats.xlsx;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.dovetail.core.UserException;
import io.dovetail.formats.files.InputFile;
import io.dovetail.formats.files.LocalCopy;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Makes a workbook fit for the library, which trusts its archive and knows no ISO date cells. */
final class CheckedWorkbook {
  private static final String OLD_OFFICE = "\u00d0\u00cf\u0011\u00e0";

  /** Sheets pack about ten to one, and deflate's limit is a thousand. */
  private static final int MAX_PACKING = 200;

  private static final long ALWAYS_ALLOWED_BYTES = 16 << 20;
  private static final int BUFFER_BYTES = 1 << 16;

  /** The attribute {@code t="d"} and the blank before it, as the last bytes read. */
  private static final long DATE_TYPE = 0x20743d226422L;

  private static final long DATE_TYPE_MASK = 0xffffffffffffL;

  private final InputFile file;
  private long allowance;
  private boolean hasIsoDates;

  private CheckedWorkbook(InputFile file) {
    this.file = file;
  }

  /** On the local disk. An ISO date has become an error cell, whose text is the date. */
  static LocalCopy of(InputFile file, Configuration configuration) throws IOException {
    requireZip(file, configuration);
    CheckedWorkbook check = new CheckedWorkbook(file);
    LocalCopy stored = LocalCopy.of(file, configuration);
    LocalCopy relabelled = null;
    try {
      check.copy(stored.file(), null);
      if (!check.hasIsoDates) {
        return stored;
      }
      relabelled = LocalCopy.unwritten();
      try (ZipOutputStream out =
          new ZipOutputStream(
              new BufferedOutputStream(Files.newOutputStream(relabelled.file().toPath())))) {
        out.setLevel(1);
        check.copy(stored.file(), out);
      }
      stored.close();
      return relabelled;
    } catch (IOException | RuntimeException e) {
      IOUtils.closeQuietly(stored, relabelled);
      throw e;
    }
  }

  private static void requireZip(InputFile file, Configuration configuration) throws IOException {
    try (InputStream in = file.openStored(0, configuration)) {
      String head = new String(in.readNBytes(OLD_OFFICE.length()), ISO_8859_1);
      if (head.equals(OLD_OFFICE)) {
        throw new UserException(
            file + " is an old .xls workbook, or has a password; save it as .xlsx without one");
      }
      if (!head.startsWith("PK")) {
        throw new UserException(file + " is no workbook; if it is text, set the option format=csv");
      }
    }
  }

  /** Reads every part, and writes it if there is a place to. */
  private void copy(File workbook, @Nullable ZipOutputStream out) throws IOException {
    allowance = ALWAYS_ALLOWED_BYTES + MAX_PACKING * file.length();
    try (ZipFile zip = ZipFile.builder().setFile(workbook).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (out != null) {
          out.putNextEntry(new ZipEntry(entry.getName()));
        }
        try (CheckedInputStream in =
            new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
          copyPart(in, entry.getName(), out == null ? OutputStream.nullOutputStream() : out);
          if (in.getChecksum().getValue() != entry.getCrc()) {
            throw new ZipException("the checksum of " + entry.getName() + " is wrong");
          }
        }
      }
    }
  }

  private void copyPart(InputStream in, String name, OutputStream out) throws IOException {
    byte[] buffer = new byte[BUFFER_BYTES];
    boolean isSheet = name.contains("worksheets/");
    boolean inTag = false;
    long last = 0;
    int count = in.readNBytes(buffer, 0, buffer.length);
    if (name.matches("(?i).*\\.(xml|rels)")
        && new String(buffer, 0, count, ISO_8859_1)
            .matches("(?s)[^<]*+(<\\?[^>]*+>\\s*+)?<!DOCTYPE.*")) {
      throw new UserException(
          file + " declares XML entities, which no spreadsheet does; save it again as .xlsx");
    }
    for (; count > 0; count = in.readNBytes(buffer, 0, buffer.length)) {
      allowance -= count;
      if (allowance < 0) {
        throw new UserException(
            "%s unpacks to over %s times its size, as a zip bomb does; save the sheet as CSV"
                .formatted(file, MAX_PACKING));
      }
      for (int i = 0; isSheet && i < count; i++) {
        inTag = buffer[i] == '<' || (inTag && buffer[i] != '>');
        last = last << Byte.SIZE | (buffer[i] & 0xff);
        // The closing quote is taken for granted, as it may lie in the next buffer.
        if (inTag && ((last << Byte.SIZE | '"') & DATE_TYPE_MASK) == DATE_TYPE) {
          buffer[i] = 'e';
          hasIsoDates = true;
        }
      }
      out.write(buffer, 0, count);
    }
  }
}
