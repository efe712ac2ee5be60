<?xml version="1.0" encoding="UTF-8"?>
<!--
  Dovetail's settings, with their defaults. This file is built into the jar. To change a setting, give
  -D KEY=VALUE, or put it in a dovetail-site.xml beside this file or in HADOOP_CONF_DIR.
-->
<configuration>
  <property>
    <name>dovetail.join.partitions</name>
    <value>auto</value>
    <description>A number forces every join to shuffle, into about that many partitions.</description>
  </property>
  <property>
    <name>dovetail.join.memory</name>
    <value>auto</value>
    <description>
      What one task's join, aggregate or sort may hold before it spills, as in 64k or 512m.
      auto is a quarter of the task's share of the heap.
    </description>
  </property>
  <property>
    <name>dovetail.interval.local</name>
    <value>auto</value>
    <description>Forces the algorithm that joins two sides' intervals in a task: sm, ts, fs, oip or dip.</description>
  </property>
  <property>
    <name>dovetail.interval.spill</name>
    <value>auto</value>
    <description>
      Forces how a two-way interval join handles a partition that does not fit in memory: split, on disk by bucket,
      or own, by the memory-bounded form of its local join.
    </description>
  </property>
  <property>
    <name>dovetail.interval.partitioning</name>
    <value>auto</value>
    <description>Forces how a two-way interval join is spread over tasks: split or oip.</description>
  </property>
  <property>
    <name>dovetail.interval.multiway</name>
    <value>auto</value>
    <description>
      Forces the algorithm for three or more tables: rccis, all-matrix, all-seq-matrix, pasm or gen-matrix,
      or one of the baselines cascade, all-replicate, fcts and fstc.
    </description>
  </property>
  <property>
    <name>dovetail.planner</name>
    <value>dynamic</value>
    <description>
      dynamic plans again after each stage. The baselines are static, which plans once from statistics of
      the tables, and written, which joins in FROM order.
    </description>
  </property>
  <property>
    <name>dovetail.join.duplicates</name>
    <value>auto</value>
    <description>
      For a join whose pairs can meet in several buckets: avoid reports a pair only where it first meets, and
      eliminate drops the repeats in an extra job. auto is what the join's class says.
    </description>
  </property>
  <property>
    <name>dovetail.recursion.rounds</name>
    <value>1000</value>
    <description>How many rounds of WITH RECURSIVE may find rows, before it is taken to be endless and refused.</description>
  </property>
  <property>
    <name>dovetail.xquery.without</name>
    <value>auto</value>
    <description>
      Turns off one of XQuery's rules, to measure what it gains: path, projection, filter, aggregate, join, or all.
    </description>
  </property>

  <property>
    <name>dovetail.catalog</name>
    <value>auto</value>
    <description>
      The folder of what CREATE JOIN and CREATE INDEX have made. auto is .dovetail-catalog in the user's home on the
      default file system.
    </description>
  </property>
  <property>
    <name>dovetail.small.jobs</name>
    <value>auto</value>
    <description>
      On a cluster, where a job that reads under 64 MB and makes few rows runs: uber (in its MapReduce master),
      driver (on the driver's own job runner) or cluster (as any other). auto is driver under submit, else uber.
    </description>
  </property>
  <property>
    <name>dovetail.task.slots</name>
    <value>auto</value>
    <description>
      How many tasks can run at once; a stage with little data uses fewer. auto is the number of cores, as far as the heap allows, and on YARN
      the number of map containers that fit the cluster's memory.
    </description>
  </property>
  <property>
    <name>dovetail.scratch.dir</name>
    <value>auto</value>
    <description>
      Where a run keeps its private folder of intermediate files. auto is the system's temporary folder,
      and on YARN .dovetail in the user's home on the default file system.
    </description>
  </property>
  <property>
    <name>dovetail.java.home</name>
    <value>auto</value>
    <description>
      On YARN, the folder of Java 17 or later on the nodes, for all masters and tasks. auto is the cluster's own.
    </description>
  </property>
  <property>
    <name>dovetail.master.java.opts</name>
    <value>auto</value>
    <description>
      More JVM options for the master of dovetail submit. They come last, and so win.
    </description>
  </property>
</configuration>
