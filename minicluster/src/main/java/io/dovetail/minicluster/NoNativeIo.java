package io.dovetail.minicluster;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Under Kerberos, Hadoop checks who owns a local file by a native library that Maven does not have.
 * All containers here run as one user, so those files are opened as on a cluster without Kerberos.
 */
final class NoNativeIo extends ClassPatch {
  NoNativeIo() {
    super("org/apache/hadoop/io/SecureIOUtils");
  }

  @Override
  MethodVisitor patch(String method, String descriptor, MethodVisitor code) {
    return new NeverSecure(code);
  }

  private static final class NeverSecure extends MethodVisitor {
    NeverSecure(MethodVisitor code) {
      super(Opcodes.ASM9, code);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String method, String descriptor, boolean isInterface) {
      if (method.equals("isSecurityEnabled")) {
        visitInsn(Opcodes.ICONST_0);
      } else {
        super.visitMethodInsn(opcode, owner, method, descriptor, isInterface);
      }
    }
  }
}
