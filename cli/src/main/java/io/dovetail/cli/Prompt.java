package io.dovetail.cli;

import io.dovetail.engine.Conversation;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.DefaultParser;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The shell at a terminal: editing, history, completion and Ctrl-C. */
record Prompt(Shell shell, Conversation conversation) {
  void run() throws IOException {
    try (Terminal terminal = TerminalBuilder.builder().system(true).build()) {
      LineReader reader =
          LineReaderBuilder.builder()
              .terminal(terminal)
              .parser(new SqlLines())
              .completer(new Completions(conversation))
              .variable(LineReader.SECONDARY_PROMPT_PATTERN, "     ...> ")
              .option(LineReader.Option.CASE_INSENSITIVE, true)
              // Or ! and a backslash would change the SQL.
              .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
              .build();
      history().ifPresent(file -> reader.setVariable(LineReader.HISTORY_FILE, file));
      terminal.handle(Terminal.Signal.INT, signal -> shell.cancel());
      shell.attend(terminal::getColumns);
      terminal.writer().println("Dovetail. End a statement with ; or type .help");
      for (boolean goesOn = true; goesOn; ) {
        try {
          goesOn = shell.accept(reader.readLine("dovetail> "));
        } catch (UserInterruptException dropsTheLine) {
          goesOn = true;
        } catch (EndOfFileException end) {
          goesOn = false;
        }
      }
    }
  }

  /** Beside the log, and for its owner alone, as statements hold data. */
  private static Optional<java.nio.file.Path> history() throws IOException {
    Optional<java.nio.file.Path> file =
        Optional.ofNullable(System.getProperty("dovetail.log"))
            .map(File::new)
            .filter(File::isFile)
            .map(log -> log.toPath().resolveSibling("history"));
    if (file.isPresent()
        && !Files.exists(file.get())
        && file.get().toFile().getAbsoluteFile().getParentFile().canWrite()) {
      Files.createFile(
          file.get(),
          java.nio.file.attribute.PosixFilePermissions.asFileAttribute(
              java.nio.file.attribute.PosixFilePermissions.fromString("rw-------")));
    }
    return file.filter(Files::isWritable);
  }

  /** Its words are SQL's names, and a line is accepted once its statement is complete. */
  private static final class SqlLines extends DefaultParser {
    SqlLines() {
      setEscapeChars(null);
      setQuoteChars(new char[0]);
    }

    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
      if (context == ParseContext.ACCEPT_LINE && Shell.isUnfinished(line)) {
        throw new EOFError(-1, -1, "no semicolon yet");
      }
      return super.parse(line, cursor, context);
    }

    @Override
    public boolean isDelimiterChar(CharSequence line, int at) {
      return !Character.isLetterOrDigit(line.charAt(at))
          && line.charAt(at) != '_'
          && !(at == 0 && line.charAt(0) == '.');
    }
  }
}
