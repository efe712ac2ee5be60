package io.dovetail.minicluster;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.minikdc.MiniKdc;
import org.apache.hadoop.security.UserGroupInformation;

/**
 * A Kerberos realm for the cluster. It leaves {@code krb5.conf} and {@code users.keytab} in the
 * cluster's folder.
 */
final class Realm {
  private static final String SERVICE = "hadoop/localhost";

  private Realm() {}

  /** Starts its server, and makes the settings those of a secured cluster. */
  static MiniKdc secure(Configuration settings, Path folder) throws Exception {
    MiniKdc server =
        new MiniKdc(MiniKdc.createConf(), Files.createDirectories(folder.resolve("kdc")).toFile());
    server.start();
    Files.copy(server.getKrb5conf().toPath(), folder.resolve("krb5.conf"));
    Path keytab = folder.resolve("users.keytab");
    server.createPrincipal(
        keytab.toFile(),
        SERVICE,
        "HTTP/localhost",
        "alice",
        "bob",
        "scheduler",
        System.getProperty("user.name"));

    String realm = "@" + server.getRealm();
    settings.set("hadoop.security.authentication", "kerberos");
    for (String daemon : List.of("dfs.namenode", "dfs.datanode")) {
      settings.set(daemon + ".kerberos.principal", SERVICE + realm);
      settings.set(daemon + ".keytab.file", keytab.toString());
    }
    for (String daemon :
        List.of("yarn.resourcemanager", "yarn.nodemanager", "mapreduce.jobhistory")) {
      settings.set(daemon + ".principal", SERVICE + realm);
      settings.set(daemon + ".keytab", keytab.toString());
    }
    settings.set("dfs.web.authentication.kerberos.principal", "HTTP/localhost" + realm);
    settings.set("dfs.block.access.token.enable", "true");
    settings.set("ignore.secure.ports.for.testing", "true");
    settings.set("hadoop.proxyuser.scheduler.hosts", "*");
    settings.set("hadoop.proxyuser.scheduler.users", "bob");
    settings.set(
        "yarn.nodemanager.admin-env",
        settings.get("yarn.nodemanager.admin-env")
            + " -Djava.security.krb5.conf="
            + folder.resolve("krb5.conf"));
    UserGroupInformation.setConfiguration(settings);
    UserGroupInformation.loginUserFromKeytab(SERVICE + realm, keytab.toString());
    return server;
  }
}
