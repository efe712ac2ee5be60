package io.dovetail.minicluster;

import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Makes a JVM listen on loopback wherever it asks for all interfaces. The minicluster has no
 * authentication, and MapReduce's master and shuffle service have no setting for their address.
 */
public final class LoopbackAgent extends ClassPatch {
  private static final String ADDRESS = "java/net/InetAddress";
  private static final String BIND =
      "(Ljava/net/ProtocolFamily;Ljava/io/FileDescriptor;L" + ADDRESS + ";I)V";
  private static final int ADDRESS_PARAMETER = 2;

  private boolean patched;

  private LoopbackAgent() {
    super("sun/nio/ch/Net");
  }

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
  MethodVisitor patch(String method, String descriptor, MethodVisitor code) {
    return method.equals("bind") && descriptor.equals(BIND) ? new NarrowAddress(code) : code;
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
