package io.dovetail.formats.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.dovetail.core.UserException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.Objects;
import org.apache.commons.io.input.ReaderInputStream;

/** A file's text, unpacked and in UTF-8. Damage is reported as a fault of that file. */
final class DecodedStream extends BulkStream {
  private final InputFile file;
  private final InputStream in;

  DecodedStream(InputFile file, InputStream stored) throws IOException {
    this.file = file;
    try {
      InputStream unpacked = file.compression().unpack(stored);
      this.in =
          file.isUtf8()
              ? unpacked
              : ReaderInputStream.builder()
                  .setReader(
                      new InputStreamReader(unpacked, Charset.forName(file.charset()).newDecoder()))
                  .setCharset(UTF_8)
                  .get();
    } catch (IOException e) {
      stored.close();
      throw damaged(e);
    }
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    try {
      return in.read(buffer, offset, length);
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private UserException damaged(IOException cause) throws IOException {
    if (cause instanceof CharacterCodingException) {
      return new UserException(
          file + " is not " + file.charset() + " text, or is cut off; set the option encoding",
          cause);
    }
    if (file.compression() == Compression.NONE) {
      throw cause;
    }
    return new UserException(
        file
            + " is truncated or corrupt: "
            + Objects.requireNonNullElse(cause.getMessage(), "it ends too soon")
            + "; copy or pack it again",
        cause);
  }
}
