package io.dovetail.minicluster;

import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Rewrites the methods of one class as it is loaded. */
abstract class ClassPatch implements ClassFileTransformer {
  private final String className;

  /** The name is the JVM's own, with slashes. */
  ClassPatch(String className) {
    this.className = className;
  }

  /** A visitor that changes the method on its way to {@code code}, or else {@code code}. */
  abstract MethodVisitor patch(String method, String descriptor, MethodVisitor code);

  @Override
  public final byte @Nullable [] transform(
      ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
    if (!className.equals(name)) {
      return null;
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    new ClassReader(bytes)
        .accept(
            new ClassVisitor(Opcodes.ASM9, writer) {
              @Override
              public MethodVisitor visitMethod(
                  int access,
                  String method,
                  String descriptor,
                  String signature,
                  String[] exceptions) {
                return patch(
                    method,
                    descriptor,
                    super.visitMethod(access, method, descriptor, signature, exceptions));
              }
            },
            0);
    return writer.toByteArray();
  }
}
