package io.dovetail.yarn;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRConfig;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.security.authorize.AccessControlList;
import org.apache.hadoop.yarn.conf.YarnConfiguration;

/** Who may see an application's report, by the rules that YARN applies to the application. */
record Viewers(String owner, Configuration configuration) implements Predicate<Optional<String>> {
  /** Of the user that YARN's proxy names, if it names one. */
  @Override
  public boolean test(Optional<String> viewer) {
    return !(configuration.getBoolean(
                YarnConfiguration.YARN_ACL_ENABLE, YarnConfiguration.DEFAULT_YARN_ACL_ENABLE)
            || configuration.getBoolean(MRConfig.MR_ACLS_ENABLED, false))
        || viewer.filter(this::isAllowed).isPresent();
  }

  private boolean isAllowed(String viewer) {
    return viewer.equals(owner)
        || Stream.of(
                configuration.get(
                    MRJobConfig.JOB_ACL_VIEW_JOB, MRJobConfig.DEFAULT_JOB_ACL_VIEW_JOB),
                configuration.get(
                    YarnConfiguration.YARN_ADMIN_ACL, YarnConfiguration.DEFAULT_YARN_ADMIN_ACL))
            .anyMatch(
                list ->
                    new AccessControlList(list)
                        .isUserAllowed(UserGroupInformation.createRemoteUser(viewer)));
  }
}
