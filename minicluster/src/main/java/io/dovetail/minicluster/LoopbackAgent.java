package io.dovetail.minicluster;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Makes a JVM listen on loopback wherever it asks for all interfaces. The minicluster has no
 * authentication, and MapReduce's master and shuffle service have no setting for their address.
 */
public final class LoopbackAgent implements ClassFileTransformer {
  private static final String ADDRESS = "java/net/InetAddress";
  private static final String BIND =
      "(Ljava/net/ProtocolFamily;Ljava/io/FileDescriptor;L" + ADDRESS + ";I)V";
  private static final int ADDRESS_PARAMETER = 2;

  private boolean patched;

  private LoopbackAgent() {}

  public static void premain(@Nullable String arguments, Instrumentation instrumentation)
      throws ClassNotFoundException, UnmodifiableClassException {
    Class<?> net = Class.forName("sun.nio.ch.Net");
    LoopbackAgent agent = new LoopbackAgent();
    instrumentation.addTransformer(agent, true);
    instrumentation.retransformClasses(net);
    instrumentation.removeTransformer(agent);
    instrumentation.addTransformer(new NoNativeIo());
    if (!agent.patched) {
      throw new IllegalStateException("this Java's sockets cannot be kept to loopback");
    }
  }

  @Override
  public byte @Nullable [] transform(
      ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
    if (!"sun/nio/ch/Net".equals(name)) {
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
                MethodVisitor code =
                    super.visitMethod(access, method, descriptor, signature, exceptions);
                return method.equals("bind") && descriptor.equals(BIND)
                    ? new NarrowAddress(code)
                    : code;
              }
            },
            0);
    return writer.toByteArray();
  }

  /** Begins the method with: if the address is the wildcard, make it the loopback address. */
  private final class NarrowAddress extends MethodVisitor {
    NarrowAddress(MethodVisitor code) {
      super(Opcodes.ASM9, code);
    }

    @Override
    public void visitCode() {
      super.visitCode();
      Label narrow = new Label();
      visitVarInsn(Opcodes.ALOAD, ADDRESS_PARAMETER);
      visitMethodInsn(Opcodes.INVOKEVIRTUAL, ADDRESS, "isAnyLocalAddress", "()Z", false);
      visitJumpInsn(Opcodes.IFEQ, narrow);
      visitMethodInsn(
          Opcodes.INVOKESTATIC, ADDRESS, "getLoopbackAddress", "()L" + ADDRESS + ";", false);
      visitVarInsn(Opcodes.ASTORE, ADDRESS_PARAMETER);
      visitLabel(narrow);
      visitFrame(Opcodes.F_SAME, 0, null, 0, null);
      patched = true;
    }
  }
}
