package io.dovetail.core.hadoop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.StringWriter;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.jspecify.annotations.Nullable;

/**
 * Serves Hadoop's default settings without their descriptions, and without those that only a
 * cluster's daemons and YARN's client read. Hadoop parses and writes all settings several times for
 * each job, which takes longer than a small local job does.
 */
public final class LocalDefaults extends ClassLoader {
  private static final Set<String> FILES =
      Set.of("core-default.xml", "mapred-default.xml", "yarn-default.xml");
  private static final List<String> UNREAD =
      List.of(
          "yarn.",
          "mapreduce.jobhistory.",
          "mapreduce.shuffle.",
          "ha.",
          "hadoop.registry.",
          "hadoop.zk.",
          "hadoop.http.",
          "hadoop.security.group.mapping.ldap.",
          "ipc.[port_number].",
          "ipc.server.");

  private final Map<String, byte[]> shortened = new ConcurrentHashMap<>();

  private LocalDefaults(ClassLoader parent) {
    super(parent);
  }

  /**
   * Makes a configuration, with these defaults if it turns out to name no cluster. They then stay
   * those of this thread and of the threads that it starts.
   */
  public static Configuration ifLocal(Supplier<Configuration> maker) {
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    if (Stream.of("core-site.xml", "mapred-site.xml", "yarn-site.xml", "dovetail-site.xml")
        .allMatch(site -> usual.getResource(site) == null)) {
      Thread.currentThread().setContextClassLoader(new LocalDefaults(usual));
      Configuration shortened = maker.get();
      if (Resources.isLocal(shortened)
          && "file".equals(FileSystem.getDefaultUri(shortened).getScheme())) {
        return shortened;
      }
      Thread.currentThread().setContextClassLoader(usual);
    }
    return maker.get();
  }

  @Override
  public @Nullable URL getResource(String name) {
    URL whole = super.getResource(name);
    if (whole == null || !FILES.contains(name)) {
      return whole;
    }
    try {
      if (!shortened.containsKey(name)) {
        shortened.put(
            name, name.startsWith("yarn") ? "<configuration/>".getBytes(UTF_8) : shorten(whole));
      }
      return new URL("defaults", "", -1, name, new Serving(requireNonNull(shortened.get(name))));
    } catch (MalformedURLException | XMLStreamException e) {
      throw new IllegalStateException("cannot shorten " + whole, e);
    }
  }

  /** Hadoop's own parser reads the file, as it is needed a moment later anyway. */
  private static byte[] shorten(URL file) throws XMLStreamException {
    Configuration whole = new Configuration(false);
    whole.addResource(file);
    StringWriter kept = new StringWriter();
    XMLStreamWriter out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(kept);
    out.writeStartElement("configuration");
    for (Map.Entry<String, String> setting : whole) {
      if (UNREAD.stream().noneMatch(setting.getKey()::startsWith)) {
        out.writeStartElement("property");
        write("name", setting.getKey(), out);
        write("value", setting.getValue(), out);
        out.writeEndElement();
      }
    }
    out.writeEndDocument();
    out.close();
    return kept.toString().getBytes(UTF_8);
  }

  private static void write(String element, String text, XMLStreamWriter out)
      throws XMLStreamException {
    out.writeStartElement(element);
    out.writeCharacters(text);
    out.writeEndElement();
  }

  private static final class Serving extends URLStreamHandler {
    private final byte[] content;

    Serving(byte[] content) {
      this.content = content;
    }

    @Override
    protected URLConnection openConnection(URL url) {
      return new URLConnection(url) {
        @Override
        public void connect() {}

        @Override
        public InputStream getInputStream() {
          return new ByteArrayInputStream(content);
        }
      };
    }
  }
}
