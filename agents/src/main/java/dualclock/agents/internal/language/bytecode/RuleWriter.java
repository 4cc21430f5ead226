package dualclock.agents.internal.language.bytecode;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DRETURN;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import dualclock.agents.internal.language.program.EntityType;
import dualclock.agents.internal.language.program.Field;
import dualclock.agents.internal.language.program.LocalVariable;
import dualclock.agents.internal.language.program.SpaceShape;
import dualclock.agents.internal.language.state.Column;
import dualclock.agents.internal.language.state.LinkTable;
import dualclock.agents.internal.language.state.ModelState;
import dualclock.agents.internal.language.state.Population;
import dualclock.agents.internal.language.state.SlotStack;
import dualclock.agents.internal.language.state.Space;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Writes, with ASM, the class of one rule: its method, its local variables, and a field for each object of the run that
 * it calls. Each call site meets one class only, so the JIT compiler inlines it down to the arrays.
 */
final class RuleWriter {
    static final int SELF = 1;

    private static final int KEY = 2;
    private static final String NAME = Type.getInternalName(CompiledRule.class) + "$Generated";

    /** Code that pushes one value, and whether it has a loop. */
    record Operand(Type type, boolean loops, Runnable push) {}

    final EntityType owner;
    final SpaceShape space;

    /** Whether it is a formula, on which a trigger may depend, and no action. */
    final boolean isFormula;

    final MethodVisitor out;

    /** The variable that has the key of the random numbers. A loop gives each turn another. */
    int key = KEY;

    /** The first local of each variable. A set has two: where it starts and ends on the stack of sets. */
    final Map<LocalVariable, Integer> variables = new HashMap<>();

    /** The variables that a loop gives its members, and that are never nothing. */
    final Set<LocalVariable> loopMembers = new HashSet<>();

    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    private final Map<Object, Integer> fields = new HashMap<>();
    private final List<Class<?>> fieldTypes = new ArrayList<>();
    private final List<Function<RuleLinker, Object>> bindings = new ArrayList<>();
    private int nextLocal = 4;
    private boolean readsKey;

    RuleWriter(EntityType owner, SpaceShape space, boolean isFormula) {
        this.owner = owner;
        this.space = space;
        this.isFormula = isFormula;
        writer.visit(V17, ACC_PUBLIC | ACC_FINAL, NAME, null, Type.getInternalName(CompiledRule.class), null);
        this.out = writer.visitMethod(ACC_PUBLIC, "run", "(IJ)D", null, null);
        out.visitCode();
    }

    /** Returns the number on the stack, and gives the class. */
    byte[] finish() {
        out.visitInsn(DRETURN);
        out.visitMaxs(0, 0);
        writeConstructor();
        if (!readsKey) {
            writeKeylessEntry();
        }
        return writer.toByteArray();
    }

    List<Function<RuleLinker, Object>> bindings() {
        return List.copyOf(bindings);
    }

    /** An object of the run. Those with equal identities are one. */
    <T> Operand bound(Object identity, Class<T> type, Function<RuleLinker, T> find) {
        int index = fields.computeIfAbsent(List.of(identity, type), unused -> {
            fieldTypes.add(type);
            bindings.add(find::apply);
            return bindings.size() - 1;
        });
        return new Operand(Type.getType(type), false, () -> {
            out.visitVarInsn(ALOAD, 0);
            out.visitFieldInsn(GETFIELD, NAME, "f" + index, Type.getDescriptor(type));
        });
    }

    Operand state() {
        return bound("", ModelState.class, RuleLinker::state);
    }

    Operand sets() {
        return bound("", SlotStack.class, linker -> linker.state().sets());
    }

    Operand space() {
        return bound("", Space.class, linker -> linker.state().space());
    }

    Operand population(@Nullable EntityType type) {
        EntityType known = Objects.requireNonNull(type);
        return bound(known, Population.class, linker -> linker.state().populationOf(known));
    }

    Operand column(Field field) {
        return bound(field, Column.class, linker -> linker.state().columnOf(field));
    }

    Operand links(@Nullable EntityType from, @Nullable EntityType to) {
        List<EntityType> ends = List.of(Objects.requireNonNull(from), Objects.requireNonNull(to));
        return bound(ends, LinkTable.class, linker -> {
            ModelState state = linker.state();
            return state.links().between(state.populationOf(ends.get(0)), state.populationOf(ends.get(1)));
        });
    }

    /** A user's text is data of the run, and never a part of the class. */
    Operand text(String text) {
        return bound(text, String.class, unused -> text);
    }

    Operand constant(int value) {
        return new Operand(Type.INT_TYPE, false, () -> out.visitLdcInsn(value));
    }

    Operand constant(double value) {
        return new Operand(Type.DOUBLE_TYPE, false, () -> out.visitLdcInsn(value));
    }

    Operand whole(int local) {
        return local(Type.INT_TYPE, local);
    }

    Operand number(int local) {
        return local(Type.DOUBLE_TYPE, local);
    }

    Operand bits(int local) {
        readsKey |= local == KEY;
        return local(Type.LONG_TYPE, local);
    }

    /** The random bits of one source of chance. */
    Operand lot(int site) {
        return result(ModelState.class, "lot", state(), bits(key), constant(site));
    }

    /** Evaluates an operand into a new local, and returns that. */
    int store(Operand operand) {
        int local = nextLocal;
        nextLocal += operand.type.getSize();
        storeIn(local, operand);
        return local;
    }

    void storeIn(int local, Operand operand) {
        operand.push.run();
        out.visitVarInsn(operand.type.getOpcode(ISTORE), local);
    }

    /** Pushes operands in order. A running method can be compiled only at a loop with nothing on the stack. */
    void push(Operand... operands) {
        boolean anyLoops = Stream.of(operands).skip(1).anyMatch(Operand::loops);
        Stream.of(operands)
                .map(operand -> anyLoops && operand.loops ? local(operand.type, store(operand)) : operand)
                .toList()
                .forEach(operand -> operand.push.run());
    }

    /** Calls a method. Unless that is static, the first operand is its object. */
    void call(Class<?> type, String name, Operand... operands) {
        Method method = methodOf(type, name, operands);
        push(operands);
        int opcode = Modifier.isStatic(method.getModifiers())
                ? INVOKESTATIC
                : type.isInterface() ? INVOKEINTERFACE : INVOKEVIRTUAL;
        out.visitMethodInsn(
                opcode, Type.getInternalName(type), name, Type.getMethodDescriptor(method), type.isInterface());
    }

    /** What such a call returns. */
    Operand result(Class<?> type, String name, Operand... operands) {
        Type returned = Type.getReturnType(methodOf(type, name, operands));
        return new Operand(returned, anyLoops(operands), () -> call(type, name, operands));
    }

    /** What one instruction makes of some operands. */
    Operand instruction(int opcode, Type type, Operand... operands) {
        return new Operand(type, anyLoops(operands), () -> {
            push(operands);
            out.visitInsn(opcode);
        });
    }

    void jump(int opcode, Label target, Operand... operands) {
        push(operands);
        out.visitJumpInsn(opcode, target);
    }

    private Operand local(Type type, int local) {
        return new Operand(type, false, () -> out.visitVarInsn(type.getOpcode(ILOAD), local));
    }

    private static boolean anyLoops(Operand... operands) {
        return Stream.of(operands).anyMatch(Operand::loops);
    }

    private static Method methodOf(Class<?> type, String name, Operand... operands) {
        for (Method method : type.getMethods()) {
            int skipped = Modifier.isStatic(method.getModifiers()) ? 0 : 1;
            if (method.getName().equals(name)
                    && Stream.of(operands)
                            .skip(skipped)
                            .map(Operand::type)
                            .toList()
                            .equals(List.of(Type.getArgumentTypes(method)))) {
                return method;
            }
        }
        throw new LinkageError(type.getName() + " has no method " + name + " for these operands");
    }

    /** In a large population, to fetch a key that is not needed takes longer than most formulas. */
    private void writeKeylessEntry() {
        String descriptor = "(" + Type.getDescriptor(Population.class) + "I)D";
        MethodVisitor entry = writer.visitMethod(ACC_PUBLIC, "runFor", descriptor, null, null);
        entry.visitCode();
        entry.visitVarInsn(ALOAD, 0);
        entry.visitVarInsn(ILOAD, 2);
        entry.visitInsn(LCONST_0);
        entry.visitMethodInsn(INVOKEVIRTUAL, NAME, "run", "(IJ)D", false);
        entry.visitInsn(DRETURN);
        entry.visitMaxs(0, 0);
    }

    private void writeConstructor() {
        MethodVisitor init = writer.visitMethod(ACC_PUBLIC, "<init>", "([Ljava/lang/Object;)V", null, null);
        init.visitCode();
        init.visitVarInsn(ALOAD, 0);
        init.visitMethodInsn(INVOKESPECIAL, Type.getInternalName(CompiledRule.class), "<init>", "()V", false);
        for (int index = 0; index < fieldTypes.size(); index++) {
            Class<?> type = fieldTypes.get(index);
            writer.visitField(ACC_PRIVATE | ACC_FINAL, "f" + index, Type.getDescriptor(type), null, null);
            init.visitVarInsn(ALOAD, 0);
            init.visitVarInsn(ALOAD, 1);
            init.visitLdcInsn(index);
            init.visitInsn(AALOAD);
            init.visitTypeInsn(CHECKCAST, Type.getInternalName(type));
            init.visitFieldInsn(PUTFIELD, NAME, "f" + index, Type.getDescriptor(type));
        }
        init.visitInsn(RETURN);
        init.visitMaxs(0, 0);
    }
}
