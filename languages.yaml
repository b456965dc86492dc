# The languages, in the order that users see them. docs/languages.md explains every key.
#
# A compiler starts in /scratch with the source and the "files", and leaves its results in out/. A program starts in
# an empty /scratch, and finds all of these under /program. Neither sees more of the host than its "expose" list and
# the system's shared libraries. {sources} are the files to compile, and {entry} is the one where the program starts:
# both are just the "source", unless the program has several files or is linked with a grader.
#
# "packages" says how a language appears in problem packages. Without it, the sources of an added language are
# recognised by their extensions.

csharp:
  name: C#
  extensions: [.cs]
  cure: "Install the .NET 10 SDK, and put dotnet on the PATH or its folder in DOTNET_ROOT."
  memoryAllowance: 40
  heapAllowance: 8
  secondHeap: 16384 # .NET counts an array against its heap limit even if the program never touches it.
  source: main.cs
  find:
    - { program: ["{judge}/dotnet/dotnet", $DOTNET_ROOT/dotnet, dotnet, $HOME/.dotnet/dotnet], as: dotnet } # A release brings its own.
    - { path: "{dotnet}", as: dotnet }
    - { path: "{dotnet}/..", as: root }
    - { path: "{root}/sdk/*/Roslyn/bincore", as: roslyn }
    - { path: "{root}/packs/Microsoft.NETCore.App.Ref/*/ref/net*", as: pack, match: '/net(?<framework>\d\d+\.\d+)$' }
    - { all: "{pack}/*.dll", as: references }
    - { path: "{root}/shared/Microsoft.NETCore.App/{framework}.*", match: '/(?<version>[^/]+)$' }
  compile:
    expose: &csc [&dotnet ["{dotnet}", "{root}/host", "{root}/shared/Microsoft.NETCore.App"], "{roslyn}", "{pack}"]
    environment: &csc-environment
      - &dotnet-environment
        - DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1
        - DOTNET_SYSTEM_GLOBALIZATION_PREDEFINED_CULTURES_ONLY=0
        - DOTNET_EnableDiagnostics=0
        - DOTNET_EnableWriteXorExecute=0 # It needs a memory file, which the sandbox refuses.
        - DOTNET_PROCESSOR_COUNT=2
        - DOTNET_gcServer=0
        - DOTNET_gcConcurrent=0
        - DOTNET_TieredPGO=0
      - DOTNET_GCgen0size=0x4000000
      # The compiler is precompiled. Optimising each method again after the default 30 calls would cost more than all
      # the compilations of a command.
      - DOTNET_TC_CallCountThreshold=0x200
    files:
      usings.cs: |
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
      # Nothing can listen to the runtime's events in the sandbox, and setting them up slows every start.
      main.runtimeconfig.json: |
        { "runtimeOptions": {
            "framework": { "name": "Microsoft.NETCore.App", "version": "{version}" },
            "configProperties": { "System.Diagnostics.Tracing.EventSource.IsSupported": false } } }
    command:
      - ["{dotnet}", "{roslyn}/csc.dll"]
      - &csc-arguments [-nologo, -noconfig, -nostdlib, -optimize, -unsafe, -parallel-, -utf8output, "-codepage:65001", "-nullable:annotations",
                        "-debug:embedded", "-define:ONLINE_JUDGE", "-reference:{references}", "-out:out/main.dll", "{sources}", usings.cs]
  warm:
    start:
      expose: [*csc, "{judge}/roslyn"]
      environment: *csc-environment
      command: ["{dotnet}", "{judge}/roslyn/Judge.Roslyn.dll", --stay-warm, "{roslyn}"]
    arguments: *csc-arguments
  run:
    expose: *dotnet
    environment:
      - *dotnet-environment
      - DOTNET_TC_QuickJit=0 # Optimises from the first call, so that speed does not depend on a background compiler thread.
      - DOTNET_GCgen0size=0x800000
      - DOTNET_GCHeapHardLimit={heapHex}
    command: ["{dotnet}", /program/main.dll]
  outOfMemory: 'System\.OutOfMemoryException|^Out of memory\.'
  exception: 'Unhandled exception\. .*|^Stack overflow\.'
  warnings:
    - log: 'CS1002'
      say: "A semicolon is missing, most often at the end of the line before the one that the compiler names."
    - log: 'CS1513'
      say: "A closing brace is missing. Check that each { has its }."
    - log: 'CS1056'
      say: "The source has a character that is not code, such as a curly quote or a full-width semicolon from a document or a keyboard layout. Type it again."
    - log: 'CS0103'
      say: "A name is not known here. Check its spelling and its capitals, and that it is declared before this line and not inside another block."
    - log: 'CS0246|CS0234'
      say: "A type or namespace is not known. Check its spelling, and add the using line that it needs, such as using System.Text; or using System.Numerics;"
    - log: 'CS5001'
      say: "The program has no start. Add static void Main(), with a capital M."
    - log: 'CS0120'
      say: "Main is static, so the methods and fields that it uses must be static too."
    - log: 'CS0029: .{0,40}''string'' to ''(int|long|double)'''
      say: "Input is text. Convert it with int.Parse, long.Parse or double.Parse."
    - log: 'CS0266'
      say: "A value does not fit the variable's type. Give the variable the wider type, such as long or double, or cast the value."
    - log: 'CS0161'
      say: "A function can end without returning its value. Add a return to every path through it."
    - match: '\bConsole\.ReadKey\b'
      say: "Console.ReadKey fails here, because there is no keyboard. Remove it."
  highlight: csharp
  packages:
    icpc:
      build: |
        cat >program.csproj <<END
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <OutputType>Exe</OutputType>
            <TargetFramework>net10.0</TargetFramework>
            <ImplicitUsings>enable</ImplicitUsings>
            <Nullable>annotations</Nullable>
            <AllowUnsafeBlocks>true</AllowUnsafeBlocks>
            <InvariantGlobalization>true</InvariantGlobalization>
            <UseAppHost>false</UseAppHost>
          </PropertyGroup>
        </Project>
        END
        dotnet build program.csproj --configuration Release --output out --disable-build-servers
      run: dotnet "$here/out/program.dll"
  starter: |
    using System;

    class Program
    {
        static void Main()
        {
            string line = Console.ReadLine();
            Console.WriteLine(line);
        }
    }

c:
  name: C
  extensions: [.c]
  cure: "Install GCC: sudo apt install gcc libc6-dev"
  source: main.c
  find:
    - { program: gcc, as: gcc }
    - &gcc-version { ask: ["{gcc}", -dumpfullversion], as: version }
    # Without this, arrays of over 2 GB fail to link, and what should be MLE is CE.
    - &large-arrays { onX64: -mcmodel=medium, as: largeArrays }
  compile:
    expose: &gcc
      - &linker ["{gcc}", "{gcc}/../../lib*/gcc", /usr/bin/ld, /usr/bin/ld.bfd]
      - [/usr/bin/as, /usr/include, "{gcc}/../../include/c++"]
    command: ["{gcc}", -std=gnu17, -O2, -pipe, -s, -pthread, "{largeArrays}", -DONLINE_JUDGE, "-D{macros}", -Wno-unused-result, -o, out/main, "{sources}", -lm]
  run: &native
    command: [/program/main]
  exception: 'Assertion .* failed\.'
  warnings:
    - &c-warnings
      - match: '%[-+ #0-9.*]{0,12}I64[diuxXo]'
        say: "%I64d works only on Windows, and here it reads and prints garbage. Use %lld for long long, and %llu for unsigned long long."
      - match: '^[ \t]*void[ \t]+main[ \t]*\('
        say: "Write int main, not void main, and end it with return 0. Any other exit code counts as a crash."
      - match: '\bgets[ \t]*\('
        log: '\bgets\b'
        say: "gets is no longer part of the language. Use fgets(s, sizeof s, stdin), which keeps the line's end, or in C++ getline(cin, s) with a string."
      - log: '(conio|windows|stdafx|pch|dos|tchar)\.h: No such file'
        say: "This header exists only on Windows. Remove it, and calls such as getch()."
      - log: '\b(scanf_s|printf_s|gets_s|strcpy_s|__int64|itoa|strrev|strupr|strlwr)\b.{0,3}( was not declared| does not name|$| \[-Wimplicit)|undefined reference to .(scanf_s|printf_s|gets_s|strcpy_s|itoa|strrev|strupr|strlwr)'
        say: "This name exists only in compilers for Windows. Use the standard ones, such as scanf, sprintf and long long."
      - log: 'stray .\\\d{3}. in program|extended character .{1,4} is not valid|(invalid suffix "|literal operator .operator"")\w{0,9}[^\x00-\x7F]'
        say: "The source has a character that is not code, such as a curly quote or a full-width semicolon from a document or a keyboard layout. Type it again."
      - log: 'error: expected (.,. or )?.;. '
        match: '\A(?![\s\S]*；)'
        say: "A semicolon is missing, most often at the end of the line before the one that the compiler names."
      - log: 'expected (.}.|declaration or statement) at end of input'
        say: "A closing brace is missing. Check that each { has its }."
      - log: 'undefined reference to .main'''
        say: "The program has no start. Add int main(), and check its spelling."
      - log: 'redeclared as different kind of (entity|symbol)'
        say: "The standard library already uses this name, as it does y1, time and index. Rename the variable."
      - match: '^[ \t]*(freopen[ \t]*\([^\n]{0,100}"[A-Za-z]:[\\/])'
        say: "This path exists only on your computer. Read standard input and write standard output, unless the statement names files."
    - log: '(iostream|bits/stdc\+\+\.h|cstdio): No such file'
      say: "This is a C++ program. Choose C++ as its language."
    - log: 'undeclared \(first use'
      say: "A name is not known here. Check its spelling and its capitals, and that it is declared before this line and not inside another block."
  highlight: c
  packages:
    headers: [.h, .hpp, .hh]
    icpc: { scripts: never, build: "cc -O2 -o program {sources} -lm", run: '"$here/program"' }
  starter: |
    #include <stdio.h>

    int main(void) {
        long long n;
        if (scanf("%lld", &n) == 1) {
            printf("%lld\n", n);
        }
        return 0;
    }

cpp:
  name: C++
  extensions: &cpp-extensions [.cpp, .cc, .cxx, .c++]
  cure: "Install G++: sudo apt install g++"
  source: main.cpp
  find:
    - &gxx { program: g++, as: gcc }
    - *gcc-version
    - *large-arrays
    - &atcoder
      path: [/usr/local/include/atcoder, /usr/include/atcoder, /opt/ac-library/atcoder]
      as: atcoder
      library: AtCoder Library
      cure: "Copy the folder atcoder of github.com/atcoder/ac-library into /usr/local/include."
    - { value: gnu++20, as: standard }
  compile: &cpp-compile
    expose: [*gcc, "{atcoder}"]
    command:
      - &cpp ["{gcc}", "-std={standard}", -O2, -pipe, -pthread, "{largeArrays}", -DONLINE_JUDGE, -Wno-unused-result]
      - ["-D{macros}", "-idirafter{atcoder}/..", -static-libstdc++, -static-libgcc, -s, -o, out/main, "{sources}"]
  # A precompiled header, only for a source that starts with the same #include: a macro or pragma before it could change
  # its meaning. Comments may come first, unless a backslash joins their lines and so moves their end.
  shortcut: &cpp-shortcut
    when: '\A(?>\s+|//[^\r\n]*(?<!\\[\s\0]*)\r?\n|/\*(?:(?!\*\\)[\s\S])*?\*/)*#[ \t]*include[ \t]*<bits/stdc\+\+\.h>'
    prepare:
      expose: *gcc
      files:
        everything.h: "#include <bits/stdc++.h>\n"
      command: [*cpp, -x, c++-header, everything.h, -o, out/everything.h.gch]
    arguments: [-include, /prepared/everything.h]
  run: *native
  outOfMemory: &cpp-out-of-memory "instance of 'std::bad_alloc'"
  exception: &cpp-exception 'terminate called .*(\n +what\(\):.*)?|Assertion .* failed\.'
  warnings: &cpp-warnings
    - *c-warnings
    - log: 'no match for .operator>>. \(operand types are .{1,200} and .char\*'
      say: "Since C++20, cin cannot read into a pointer, as in cin >> (s + 1). Choose C++17 as the language, or use scanf(\"%s\", s + 1)."
    - log: 'iostream\.h: No such file'
      say: "Write #include <iostream> without .h, and then using namespace std;"
    - log: 'atcoder/[\w.]{1,30}: No such file'
      say: "This judge does not have the AtCoder Library. Copy the parts that you use into your source."
    - log: 'reference to .\w{1,30}. is ambiguous'
      say: "The standard library has this name too, as it does count, size, data and next. Rename your own."
    - log: 'no matching function for call to .(max|min)\('
      say: "Both arguments of min and max must have the same type. Write 0LL for a long long, or max<long long>(a, b)."
    - log: '.(cin|cout|endl|string|vector|sort|map|set). (was not declared|does not name a type|is not a member)'
      say: "A name of the standard library is not known. Start with #include <bits/stdc++.h> and using namespace std;"
    - log: 'error: .(?!(gets|cin|cout|endl|string|vector|sort|map|set|\w+_s|itoa|strrev)\b)\w{1,100}. was not declared in this scope'
      say: "A name is not known here. Check its spelling and its capitals, and that it is declared before this line and not inside another block."
    - log: 'no return statement in function returning non-void|control reaches end of non-void function'
      say: "A function can end without returning its value, and then the program may crash or never end. Add a return to every path, or make the function void."
    - match: '#[ \t]*define[ \t]+int\b'
      log: '.::main. must return .int'
      say: "main must return int. After #define int long long, write signed main()."
  highlight: cpp
  packages:
    extensions: [.C]
    headers: [.h, .hpp, .hh]
    mixesWith: [c]
    icpc: { scripts: never, build: "c++ -O2 -std=gnu++20 -o program {sources}", run: '"$here/program"' }
    cms: { preferred: true }
  starter: &cpp-starter |
    #include <iostream>
    using namespace std;

    int main() {
        ios::sync_with_stdio(false);
        cin.tie(nullptr);

        long long n;
        if (cin >> n) {
            cout << n << "\n";
        }
    }

# A problem's graders, permitted languages and time factor for cpp also hold for its versions: cpp and two digits.
cpp17:
  name: C++17
  extensions: *cpp-extensions
  cure: "Install G++: sudo apt install g++"
  source: main.cpp
  find: [*gxx, *gcc-version, *large-arrays, *atcoder, { value: gnu++17, as: standard }]
  compile: *cpp-compile
  shortcut: *cpp-shortcut
  run: *native
  outOfMemory: *cpp-out-of-memory
  exception: *cpp-exception
  warnings: *cpp-warnings
  highlight: cpp
  packages:
    extensions: [.C]
    headers: [.h, .hpp, .hh]
    icpc: { code: cpp, scripts: never, build: "c++ -O2 -std=gnu++17 -o program {sources}", run: '"$here/program"' }
    polygon: { types: [cpp.g++, "cpp.*g++11", "cpp.*g++14", "cpp.*g++17", cpp.ms*] }
  starter: *cpp-starter

cpp23:
  name: C++23
  extensions: *cpp-extensions
  cure: "Install G++ 11 or later: sudo apt install g++"
  source: main.cpp
  find: [*gxx, { ask: ["{gcc}", -dumpfullversion], match: '^(?<version>(1[1-9]|[2-9]\d)\..*)' }, *large-arrays, *atcoder, { value: gnu++23, as: standard }]
  compile: *cpp-compile
  shortcut: *cpp-shortcut
  run: *native
  outOfMemory: *cpp-out-of-memory
  exception: *cpp-exception
  warnings: *cpp-warnings
  highlight: cpp
  packages:
    extensions: [.C]
    headers: [.h, .hpp, .hh]
    icpc: { code: cpp, scripts: never, build: "c++ -O2 -std=gnu++23 -o program {sources}", run: '"$here/program"' }
    polygon: { types: ["cpp.*g++23"] }
  starter: *cpp-starter

java:
  name: Java
  extensions: [.java]
  cure: "Install a JDK: sudo apt install default-jdk-headless"
  timeFactor: 2
  memoryAllowance: 96
  heapAllowance: 24
  source: Main.java
  find:
    - &find-javac { program: [$JAVA_HOME/bin/javac, javac], as: javac }
    - &find-jdk { path: "{javac}/../..", as: jdk }
    - { read: "{jdk}/release", match: 'JAVA_VERSION="(?<version>[1-9]\d[^"]*)"' }
  # javac insists that a public class is named after its file, and does not say which class has main. This driver of
  # the same compiler takes any name, and writes the class to start into an argument file.
  prepare:
    expose: &jdk ["{jdk}", "{jdk}/lib/jvm.cfg", "{jdk}/lib/security/default.policy", "{jdk}/conf/*.properties", "{jdk}/conf/security/java.*"]
    files:
      Compile.java: |
        import com.sun.source.util.JavacTask;
        import com.sun.source.util.Trees;
        import java.io.*;
        import java.net.URI;
        import java.nio.charset.StandardCharsets;
        import java.nio.file.*;
        import java.util.*;
        import javax.lang.model.element.*;
        import javax.lang.model.util.ElementFilter;
        import javax.tools.*;

        // One object for each compilation, with a javac context of its own.
        public class Compile {
            final Map<String, byte[]> given = new HashMap<>();
            final Map<String, ByteArrayOutputStream> made = new TreeMap<>();
            final StringBuilder log = new StringBuilder();

            // The arguments are the file to start in, then every source.
            public static void main(String[] arguments) throws IOException {
                if (arguments[0].equals("--stay-warm")) {
                    serve(new DataInputStream(System.in), new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out))));
                    return;
                }
                Compile job = new Compile();
                for (String name : arguments) {
                    job.given.put(name, Files.readAllBytes(Path.of(name)));
                }
                int status = job.run(List.of(arguments));
                System.err.print(job.log);
                for (String name : job.made.keySet()) {
                    Files.createDirectories(Path.of("out", name).getParent());
                    Files.write(Path.of("out", name), job.made.get(name).toByteArray());
                }
                System.exit(status);
            }

            static void serve(DataInputStream in, DataOutputStream out) throws IOException {
                while (Runtime.getRuntime().totalMemory() < 400 << 20) {
                    Compile job = new Compile();
                    List<String> arguments = new ArrayList<>();
                    for (int count = in.readInt(); count > 0; count--) {
                        arguments.add(new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8));
                    }
                    for (int count = in.readInt(); count > 0; count--) {
                        job.given.put(new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8), in.readNBytes(in.readInt()));
                    }
                    out.writeInt(job.run(arguments));
                    send(out, job.log.toString().getBytes(StandardCharsets.UTF_8));
                    out.writeInt(job.made.size());
                    for (String name : job.made.keySet()) {
                        send(out, name.getBytes(StandardCharsets.UTF_8));
                        send(out, job.made.get(name).toByteArray());
                    }
                    out.flush();
                }
            }

            static void send(DataOutputStream out, byte[] bytes) throws IOException {
                out.writeInt(bytes.length);
                out.write(bytes);
            }

            int run(List<String> arguments) throws IOException {
                List<JavaFileObject> sources = new ArrayList<>();
                for (String file : arguments.subList(1, arguments.size())) {
                    sources.add(new SimpleJavaFileObject(URI.create(file), JavaFileObject.Kind.SOURCE) {
                        @Override public CharSequence getCharContent(boolean lenient) { return new String(given.get(file), StandardCharsets.UTF_8); }
                        @Override public boolean isNameCompatible(String name, Kind kind) { return !name.endsWith("-info"); }
                    });
                }
                JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
                DiagnosticCollector<JavaFileObject> notes = new DiagnosticCollector<>();
                Optional<String> start;
                try (StandardJavaFileManager files = javac.getStandardFileManager(notes, null, null)) {
                    files.setLocation(StandardLocation.CLASS_PATH, List.of());
                    JavacTask task = (JavacTask) javac.getTask(null, intoMemory(files), notes, List.of("-proc:none"), null, sources);
                    List<TypeElement> classes = new ArrayList<>(ElementFilter.typesIn(task.analyze()));
                    for (int i = 0; i < classes.size(); i++) {
                        classes.addAll(ElementFilter.typesIn(classes.get(i).getEnclosedElements()));
                    }
                    Comparator<TypeElement> inEntry = Comparator.comparing(
                        type -> Trees.instance(task).getPath(type).getCompilationUnit().getSourceFile().getName().equals(arguments.get(0)));
                    start = classes.stream().filter(type -> rank(type) > 0).max(inEntry.thenComparingInt(Compile::rank))
                        .map(type -> task.getElements().getBinaryName(type).toString());
                    task.generate();
                }

                notes.getDiagnostics().forEach(note -> log.append(note).append('\n'));
                if (notes.getDiagnostics().stream().anyMatch(note -> note.getKind() == Diagnostic.Kind.ERROR)) {
                    return 1;
                }
                if (start.isEmpty()) {
                    log.append("No class has a main method. Add: public static void main(String[] args)");
                    return 1;
                }
                create("main-class").write(start.get().getBytes(StandardCharsets.UTF_8));
                return 0;
            }

            JavaFileManager intoMemory(JavaFileManager files) {
                return new ForwardingJavaFileManager<>(files) {
                    @Override public JavaFileObject getJavaFileForOutput(Location place, String name, JavaFileObject.Kind kind, FileObject source) {
                        return new SimpleJavaFileObject(URI.create("out"), kind) {
                            @Override public OutputStream openOutputStream() { return create(name.replace('.', '/').concat(".class")); }
                        };
                    }
                };
            }

            OutputStream create(String name) {
                made.put(name, new ByteArrayOutputStream());
                return made.get(name);
            }

            // Zero without a main method. Of several classes with one, a public top-level class wins, then one named Main.
            static int rank(TypeElement type) {
                int rank = 0;
                for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
                    if (method.getSimpleName().contentEquals("main")) {
                        boolean classic = method.getModifiers().containsAll(Set.of(Modifier.PUBLIC, Modifier.STATIC)) && method.getParameters().size() == 1;
                        rank = Math.max(rank, classic ? 8 : Runtime.version().feature() >= 25 ? 1 : 0);
                    }
                }
                boolean outermost = !type.getNestingKind().isNested() && type.getModifiers().contains(Modifier.PUBLIC);
                return rank == 0 ? 0 : rank + (outermost ? 4 : 0) + (type.getSimpleName().contentEquals("Main") ? 2 : 0);
            }
        }
    command: ["{jdk}/bin/javac", -J-XX:+UseSerialGC, -J-XX:TieredStopAtLevel=1, -J-XX:-UsePerfData, "-proc:none", -d, out, Compile.java]
  compile:
    expose: *jdk
    command:
      - &javac
        - "{jdk}/bin/java"
        - &jvm [-XX:+UseSerialGC, -XX:-UsePerfData, -XX:ActiveProcessorCount=2, -XX:+DisplayVMOutputToStderr, "-Xlog:disable", -Dfile.encoding=UTF-8]
        - [-XX:TieredStopAtLevel=1, -Xms64m, -Xmx1g, -Xss64m, -cp, /prepared, Compile]
      - &javac-arguments ["{entry}", "{sources}"]
  warm:
    start: { expose: *jdk, command: [*javac, --stay-warm] }
    arguments: *javac-arguments
  run:
    expose: *jdk
    # A small young generation leaves the rest of the heap in one piece, for one large array.
    command:
      - &java ["{jdk}/bin/java", *jvm, -Xmn16m, -Xms24m, "-Xmx{heapMb}m", "-Xss{stackKb}k", -XX:+ExitOnOutOfMemoryError, -DONLINE_JUDGE=true]
      - [-cp, /program, "@/program/main-class"]
  outOfMemory: &jvm-out-of-memory 'java\.lang\.OutOfMemoryError(?!: unable to create)'
  exception: &jvm-exception 'Exception in thread .*'
  threadCrash: &jvm-thread-crash 'Exception in thread "(?!main")'
  warnings:
    - log: 'error: '';'' expected'
      say: "A semicolon is missing, most often at the end of the line before the one that the compiler names."
    - log: 'reached end of file while parsing'
      say: "A closing brace is missing. Check that each { has its }."
    - log: 'illegal character'
      say: "The source has a character that is not code, such as a curly quote or a full-width semicolon from a document or a keyboard layout. Type it again."
    - log: 'symbol: +class (Scanner|\w{0,10}(List|Map|Set|Queue|Deque|Reader|Writer|Tokenizer)|IOException|BigInteger)\b'
      say: "A class of the library is not imported. Start with import java.util.*; import java.io.*; import java.math.*;"
    - log: 'symbol: +(variable|method) '
      say: "A name is not known here. Check its spelling and its capitals, and that it is declared before this line and not inside another block."
    - log: 'cannot be referenced from a static context'
      say: "main is static, so the methods, fields and nested classes that it uses must be static too."
    - log: 'unreported exception'
      say: "Add throws Exception after the method's parameters, as in main(String[] args) throws Exception."
    - log: 'possible lossy conversion'
      say: "A value does not fit the variable's type. Give the variable the wider type, such as long or double, or cast the value."
    - log: 'integer number too large'
      say: "A number beyond 2147483647 needs an L at its end, and a variable of type long."
    - log: 'missing return statement'
      say: "A function can end without returning its value. Add a return to every path through it."
    - log: 'code too large'
      say: "A method's compiled code is limited to 64 KB, and a long list of array values counts as code. Put the values in a string, or compute them."
  highlight: java
  packages:
    icpc:
      entryFiles: [Main.java]
      entryIsClass: true
      build: javac -encoding UTF-8 -d out {sources}
      run: java -cp "$here/out" {class}
      runOneFile: java "$here/{entry}"
  starter: |
    import java.io.*;

    public class Main {
        public static void main(String[] args) throws IOException {
            BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
            String line = in.readLine();
            System.out.println(line);
        }
    }

python:
  name: Python
  extensions: [.py]
  cure: "Install Python 3: sudo apt install python3"
  timeFactor: 3
  memoryAllowance: 16
  source: main.py
  find:
    - { program: [/usr/bin/python3, python3], as: python }
    - &python-paths
      ask: ["{python}", -I, -S, -c, "import os, sys; print('%d.%d.%d' % sys.version_info[:3], os.path.realpath(sys.executable), os.path.dirname(os.__file__), sep='\\n')"]
      match: '(?<version>(?<release>\d+\.\d+).+)\n(?<python>.+)\n(?<library>.+)'
    - path: ["{library}/site-packages/numpy", "{library}/../../local/lib/python{release}/*-packages/numpy", "{library}/../python3/dist-packages/numpy"]
      as: numpy
      library: NumPy
      cure: "Install NumPy: sudo apt install python3-numpy"
  compile: &python-check
    environment: [PYPY_GC_NURSERY=4MB] # Or PyPy complains that it cannot see the size of the processor's cache.
    expose: &python ["{python}", "{library}", "{library}/../lib*.so*", "{python}/../libpy*.so*"]
    files:
      sitecustomize.py: |
        import sys
        sys.setrecursionlimit(1_100_000)

        # The sandbox shows NumPy without the folder that holds it, where the host has its other packages.
        class NumPy:
            @staticmethod
            def find_spec(name, path=None, target=None):
                if name == 'numpy' and '{numpy}':
                    from importlib.util import spec_from_file_location
                    return spec_from_file_location(name, '{numpy}/__init__.py')

        sys.meta_path.insert(0, NumPy)
    # Sources are stored as UTF-8, so this rewrites any other encoding that a source's first lines declare.
    command:
      - "{python}"
      - -I
      - -S
      - -c
      - |
        import os, re, sys
        for name in sys.argv[1:]:
            lines = open(name, encoding='utf-8', errors='replace').read().split('\n')
            lines[:2] = [re.sub(r'^([ \t\f]*#.*?coding[:=][ \t]*)[-\w.]+', r'\1utf-8', line) for line in lines[:2]]
            os.makedirs(os.path.dirname('out/' + name), exist_ok=True)
            with open('out/' + name, 'w', encoding='utf-8') as copy:
                copy.write('\n'.join(lines))
            try:
                compile('\n'.join(lines).encode(), name, 'exec')
            except Exception as error:
                import traceback
                sys.exit(''.join(traceback.format_exception_only(type(error), error)))
      - "{sources}"
  run:
    # Debian's NumPy reaches the last two through links in /etc/alternatives.
    expose: [*python, "{numpy}", "{numpy}.libs", /usr/lib/*-linux-gnu/libblas.so.3, /usr/lib/*-linux-gnu/liblapack.so.3]
    environment: &python-environment [PYTHONPATH=/program, PYTHONHASHSEED=0, PYTHONUTF8=1, PYTHONINTMAXSTRDIGITS=0,
                                      OPENBLAS_NUM_THREADS=1, OMP_NUM_THREADS=1] # Or NumPy starts a thread for each core.
    command: &python-start ["{python}", -B, -s, "/program/{entry}"]
  outOfMemory: '^[\w.]{0,60}MemoryError\b'
  exception: &python-exception '^(?!Exception (ignored )?in thread)[\w.]*(Error|Exception|StopIteration)\b.*'
  threadCrash: &python-thread-crash 'Exception in thread |^Unhandled exception in thread|^Exception ignored in thread'
  warnings: &python-warnings
    - log: 'Missing parentheses in call to ''print'''
      say: "This is Python 2. In Python 3, write print(x), input() and range(n)."
    - log: 'TabError|IndentationError'
      say: "The lines of a block must start with the same indentation, and a line that ends with a colon needs a block below it. Do not mix tabs and spaces."
    - log: 'expected '':'''
      say: "A line with if, elif, else, for, while or def must end with a colon."
    - log: 'was never closed|unmatched ''|unexpected EOF|does not match opening'
      say: "A bracket has no partner. Count the brackets on this line and the one before it."
    - log: 'invalid (non-printable )?character'
      say: "The source has a character that is not code, such as a curly quote or a full-width semicolon from a document or a keyboard layout. Type it again."
    - log: 'Maybe you meant ''=='''
      say: "Compare with ==. A single = gives a variable a value."
    - match: '^[^#\n]{0,200}\binput\([ \t]*f?["''][^"''\n]'
      say: "input prints the text in its brackets, and that becomes part of your output. Call input() with nothing in them."
  highlight: python
  packages:
    extensions: [.py3]
    shebang: python
    icpc:
      code: python3
      entryFiles: [__main__.py, main.py]
      solutionsRunAs: pypy # Judges of this format run Python 3 with PyPy, and a package's time limit assumes that.
      scripts: severalFiles
      run: python3 "$here/{entry}"
    polygon: { types: [python.3], entryFile: main.py, submissionName: solution.py }
    cms: { importsNeighbours: true }
  starter: &python-starter |
    import sys


    def main():
        line = sys.stdin.readline().strip()
        print(line)


    main()

pypy:
  name: PyPy
  extensions: [.py]
  cure: "Install PyPy 3: sudo apt install pypy3"
  timeFactor: 2
  memoryAllowance: 96
  heapAllowance: 16
  source: main.py
  find: [{ program: [/usr/bin/pypy3, pypy3], as: python }, *python-paths, { value: "", as: numpy }]
  compile: *python-check
  run:
    expose: *python
    environment: [*python-environment, PYPY_GC_NURSERY=4MB, "PYPY_GC_MAX={heapMb}MB"]
    command: *python-start
  outOfMemory: '^MemoryError\b|Using too much memory|[Oo]ut of memory'
  exception: *python-exception
  threadCrash: *python-thread-crash
  warnings: *python-warnings
  highlight: python
  packages:
    extensions: [.py3]
    shebang: pypy
    mixesWith: [python]
    icpc: { code: python3, entryFiles: [__main__.py, main.py], scripts: severalFiles, run: 'python3 "$here/{entry}"' }
    polygon: { types: [python.pypy3*], families: [python, pypy], entryFile: main.py, submissionName: solution.py }
    cms: { importsNeighbours: true }
  starter: *python-starter

python2:
  name: Python 2
  extensions: [.py, .py2]
  cure: "Install Python 2.7, and put python2 on the PATH. If your system has no package of it: micromamba create -p DIR -c conda-forge python=2.7 numpy sortedcontainers"
  timeFactor: 3
  memoryAllowance: 16
  source: main.py
  find:
    # The first with a library beside it. That passes over a version manager's shim, which may lead nowhere.
    - { programs: [python2, python2.7], as: programs }
    - { path: "{programs}/../../lib*/python2.7/os.py", match: '^(?<library>(?<root>.*)/lib[^/]*/python(?<version>2\.7))/' }
    - { path: "{root}/bin/python2.7", as: python }
    - { path: "{library}/*-packages/numpy", library: NumPy, cure: "Install NumPy for Python 2: micromamba install -p DIR -c conda-forge numpy" }
  compile:
    expose: &python2 ["{python}", "{library}", "{library}/../lib*.so.*"]
    files:
      sitecustomize.py: |
        import sys
        sys.setrecursionlimit(1100000)
    # Python 2 takes a source for ASCII, unless it starts with a byte-order mark or declares its encoding.
    command:
      - "{python}"
      - -ESc
      - |
        import os, re, sys
        for name in sys.argv[1:]:
            lines = open(name).read().split('\n')
            lines[:2] = [re.sub(r'^([ \t\f]*#.*?coding[:=][ \t]*)[-\w.]+', r'\1utf-8', line) for line in lines[:2]]
            text = '\xef\xbb\xbf' + '\n'.join(lines)
            if not os.path.isdir(os.path.dirname('out/' + name)):
                os.makedirs(os.path.dirname('out/' + name))
            with open('out/' + name, 'w') as copy:
                copy.write(text)
            try:
                compile(text, name, 'exec')
            except Exception as error:
                import traceback
                # A module beside the program may be in Python 3, and never be imported.
                if name == sys.argv[1]:
                    sys.exit(''.join(traceback.format_exception_only(type(error), error)))
      - "{sources}"
  run:
    expose: *python2
    environment: [*python-environment, PYTHONIOENCODING=utf-8]
    command: *python-start
  outOfMemory: '^MemoryError\b'
  exception: *python-exception
  threadCrash: *python-thread-crash
  warnings:
    - log: 'TabError|IndentationError'
      say: "The lines of a block must start with the same indentation, and a line that ends with a colon needs a block below it. Do not mix tabs and spaces."
    - match: '\bf["'']|\b(end|sep)=|\bprint\(\*'
      log: 'SyntaxError'
      say: "This looks like Python 3. Choose Python as its language."
  highlight: python
  packages:
    mixesWith: [python, pypy]
    icpc: { entryFiles: [__main__.py, main.py], run: 'python2 "$here/{entry}"' }
    polygon: { types: [python.2, python.pypy2*], entryFile: main.py, submissionName: solution.py }
    cms: { importsNeighbours: true }
  starter: |
    import sys


    def main():
        line = sys.stdin.readline().strip()
        print line


    main()

javascript:
  name: JavaScript
  extensions: [.js, .cjs]
  cure: "Install Node.js: sudo apt install nodejs"
  timeFactor: 2
  memoryAllowance: 96
  heapAllowance: 16
  source: main.js
  find:
    - { program: [/usr/bin/node, node], as: node }
    - { ask: ["{node}", --version], match: 'v(?<version>.+)' }
  compile:
    # Debian's build keeps these parts of Node in files of their own.
    expose: &node ["{node}", /usr/share/nodejs/acorn*, /usr/share/nodejs/cjs-module-lexer, /usr/share/nodejs/minimatch, /usr/share/nodejs/undici]
    environment: &node-environment [OPENSSL_CONF=/dev/null] # Node will not start if the host's file exists and cannot be read.
    files:
      # Node queues what a pipe cannot take at once, and process.exit() would drop the queue.
      blocking.js: |
        for (const name of ['stdout', 'stderr']) {
          const open = Object.getOwnPropertyDescriptor(process, name).get;
          Object.defineProperty(process, name, {
            configurable: true,
            get() {
              const value = open.call(process);
              value._handle?.setBlocking(true);
              Object.defineProperty(process, name, { value });
              return value;
            },
          });
        }
    command: ["{node}", --check, "{sources}"]
  run:
    expose: *node
    environment: *node-environment
    command: ["{node}", "--stack-size={stackKb}", "--max-old-space-size={heapMb}", --max-semi-space-size=8, --v8-pool-size=1,
              --require, /program/blocking.js, "/program/{entry}"]
  outOfMemory: 'heap out of memory|Array buffer allocation failed|Fatal JavaScript (invalid size|out of memory)|Fatal process (OOM|out of memory)'
  exception: '^\w*Error\b.*'
  warnings:
    - log: 'Cannot use import statement'
      say: "The source runs as CommonJS. Write const fs = require('fs') in place of import."
    - log: 'Unexpected end of input'
      say: "A closing brace is missing. Check that each { has its }."
    - log: 'Invalid or unexpected token'
      say: "A string has no closing quote, or the source has a character that is not code, such as a curly quote."
    - log: 'has already been declared'
      say: "A name is declared twice in one block. Leave out let or const the second time."
    - match: '\A(?![\s\S]*?(\b(function|const|let|var)\s+(prompt|alert)\b))[\s\S]*?(?<![\w.])(prompt|alert)\('
      say: "prompt and alert exist only in a browser. Read the input with require('fs').readFileSync(0, 'utf8'), and print with console.log."
  highlight: javascript
  packages:
    icpc: { entryFiles: [main.js], run: 'node "$here/{entry}"' }
    polygon: { families: [js, javascript] }
  starter: |
    const lines = require('fs').readFileSync(0, 'utf8').split('\n');

    console.log(lines[0]);

rust:
  name: Rust
  extensions: [.rs]
  cure: "Install Rust and GCC: sudo apt install rustc gcc"
  memoryAllowance: 2
  source: main.rs
  find:
    - { program: gcc, as: gcc }
    - { program: [rustc, $HOME/.cargo/bin/rustc], as: rustc }
    - { ask: ["{rustc}", --print, sysroot], as: root }
    - { path: "{root}/bin/rustc", as: rustc }
    - { ask: ["{rustc}", --version], match: 'rustc (?<version>\S+)' }
  compile:
    expose: ["{rustc}", "{root}/lib/rustlib", "{root}/lib/lib*.so*", *linker]
    command: ["{rustc}", --edition=2021, -O, --cfg, ONLINE_JUDGE, -C, "linker={gcc}", -C, strip=symbols, --crate-name, main, -o, out/main, "{entry}"]
  run:
    environment: ["RUST_MIN_STACK={stackKb}000"]
    command: [/program/main]
  outOfMemory: '^memory allocation of \d+ bytes failed'
  exception: "panicked at .*(\\n(?!note:).+)?|has overflowed its stack"
  threadCrash: "thread '(?!main')[^'\\n]{0,100}'.{0,20} panicked at "
  warnings:
    - log: 'E0432|E0463|undeclared crate|unlinked crate'
      say: "The judge has no crates, such as proconio or itertools. Use the standard library."
    - log: 'E0384|E0596'
      say: "A variable that changes must be declared with let mut."
    - log: 'E0382'
      say: "A value was moved, and then used. Pass a reference with &, or a copy with .clone()."
    - log: 'cannot be indexed by'
      say: "An index must be a usize. Write v[i as usize]."
    - log: 'E0425'
      say: "A name is not known here. Check its spelling and its capitals, and that it is declared before this line and not inside another block."
    - log: 'E0601'
      say: "The program has no start. Add fn main()."
  highlight: rust
  packages:
    icpc: { build: "rustc -O --edition 2021 -o program {entry}", run: '"$here/program"' }
  starter: |
    use std::io::{self, Read};

    fn main() {
        let mut input = String::new();
        io::stdin().read_to_string(&mut input).unwrap();
        let mut words = input.split_ascii_whitespace();
        println!("{}", words.next().unwrap_or(""));
    }

go:
  name: Go
  extensions: [.go]
  cure: "Install Go: sudo apt install golang-go"
  memoryAllowance: 16
  heapAllowance: 4
  source: main.go
  find:
    - { program: [go, /usr/local/go/bin/go], as: go }
    - { ask: ["{go}", env, GOROOT, GOTOOLDIR, GOVERSION], match: '(?<root>.+)\n(?<tools>.+)\ngo(?<version>\S+)' }
  # Since 1.20, Go ships its library as source. This builds the part that makes sense without a network, and lists it
  # for the compiler and the linker, which then need no build cache that they could write to.
  prepare:
    expose: [/bin/sh, "{root}", "{root}/*", "{root}/pkg/*"]
    environment: ["GOROOT={root}", GOCACHE=/scratch/out, CGO_ENABLED=0, GO111MODULE=off, GOTOOLCHAIN=local, GOMAXPROCS=2]
    command:
      - /bin/sh
      - -ec
      - |
        "{root}/bin/go" list -e -export -deps -f '{{.ImportPath}} {{.Export}}' \
          bufio bytes cmp container/heap container/list container/ring context crypto/md5 crypto/rand crypto/sha1 crypto/sha256 \
          encoding/base64 encoding/binary encoding/csv encoding/hex encoding/json errors flag fmt hash/adler32 hash/crc32 hash/crc64 \
          hash/fnv hash/maphash index/suffixarray io io/ioutil iter log maps math math/big math/bits math/cmplx math/rand math/rand/v2 \
          os path/filepath reflect regexp runtime/debug runtime/pprof slices sort strconv strings sync sync/atomic text/scanner \
          text/tabwriter time unicode unicode/utf16 unicode/utf8 >packages
        while read -r name file; do
          case $file in
            /scratch/out/*) echo "$name ${file#/scratch/out/}" ;;
            /*) echo "$name $file" ;;
          esac
        done <packages >out/packages
  compile:
    expose: [/bin/sh, "{root}/pkg", "{tools}"]
    environment: [GOMAXPROCS=2]
    command:
      - /bin/sh
      - -ec
      - |
        while read -r name file; do
          case $file in /*) ;; *) file=/prepared/$file ;; esac
          echo "packagefile $name=$file"
        done </prepared/packages >importcfg
        "{tools}/compile" -p main -complete -importcfg importcfg -o main.a "$@"
        "{tools}/link" -s -w -buildmode=exe -importcfg importcfg -o out/main main.a
      - compile
      - "{sources}"
  run:
    environment: [GOMAXPROCS=2, "GOMEMLIMIT={heapMb}MiB"]
    command: [/program/main]
  outOfMemory: '^fatal error: .*(out of memory|cannot allocate memory)'
  exception: '^(panic|fatal error): .*'
  warnings:
    - log: 'declared (and|but) not used|imported (and|but) not used'
      say: "Go refuses a variable or an import that is never used. Remove it, or name it _."
    - log: 'could not import|can.t find import'
      say: "The judge does not have this library. Use the standard library."
    - log: 'undefined: '
      say: "A name is not known here. Check its spelling and its capitals, and that its package is imported."
    - log: 'mismatched types'
      say: "Go never converts a number by itself. Write int64(x) or float64(x), so that both sides have one type."
    - log: 'unexpected semicolon or newline before|unexpected newline, expect'
      say: "An opening brace must be on the same line as its func, if or for."
    - log: 'main is undeclared|main.main not defined|not package main'
      say: "The program has no start. Begin with package main, and add func main()."
    - log: 'symbol too large|too much data'
      say: "The compiled program is too large. Make a large array with make, when the program starts."
  highlight: go
  packages:
    icpc: { build: "go build -o program {sources}", run: '"$here/program"' }
  starter: |
    package main

    import (
    	"bufio"
    	"fmt"
    	"os"
    )

    func main() {
    	in := bufio.NewReader(os.Stdin)
    	out := bufio.NewWriter(os.Stdout)
    	defer out.Flush()

    	var n int64
    	fmt.Fscan(in, &n)
    	fmt.Fprintln(out, n)
    }

pascal:
  name: Pascal
  extensions: [.pas, .pp, .dpr]
  cure: "Install Free Pascal: sudo apt install fp-compiler fp-units-rtl fp-units-fcl"
  source: main.pas
  find:
    - { program: fpc, as: fpc }
    - { ask: ["{fpc}", -PB], as: compiler }
    - { path: "{compiler}", as: compiler }
    - { ask: ["{compiler}", -iV], as: version }
    - { all: ["{compiler}/../units/*-linux/rtl*", "{compiler}/../units/*-linux/fcl-base", "{compiler}/../units/*-linux/fcl-stl"], as: units }
  compile:
    expose: ["{compiler}", "{compiler}/../units", /usr/bin/ld, /usr/bin/ld.bfd, /usr/bin/as]
    command: ["{compiler}", -n, -O2, -Xs, -XX, -Sgic, -v0ew, -dONLINE_JUDGE, "-d{macros}", "-Fu{units}", -oout/main, "{entry}"]
  run: *native
  outOfMemory: '^Runtime error 203 |^EOutOfMemory:'
  exception: '^Runtime error \d+|^E[A-Z]\w+: .*'
  warnings:
    - log: '";" expected but "ELSE" found'
      say: "There must be no semicolon before else."
    - log: '";" expected but "(?!ELSE)'
      say: "A semicolon is missing, most often at the end of the line before the one that the compiler names."
    - log: 'but "end of file" found|Unexpected end of file'
      say: "Each begin needs its end, and the last end is followed by a full stop."
    - log: 'Illegal expression|":=" expected'
      say: "Give a variable a value with :=, and compare with =."
    - log: 'Identifier not found'
      say: "A name is not known here. Declare each variable after var, before begin. Functions such as Max and IntToStr need uses Math, SysUtils."
    - log: 'Incompatible types: got "(Extended|Double|Real)"'
      say: "/ always gives a real number. Divide integers with div."
    - log: 'Can''t find unit'
      say: "The judge does not have this library. Use the standard library."
    - match: '(?i)\A(?![\s\S]*?\{\$mode )[\s\S]*?\{\$apptype'
      say: "This looks like Delphi. Start it with {$mode delphi}, or an Integer ends at 32767 and a string at 255 characters."
  highlight: pascal
  packages:
    icpc: { build: "fpc -O2 -oprogram {entry}", run: '"$here/program"' }
    polygon: { families: [pas, pascal] }
    cms: { graderFiles: ["*lib.pas"] }
  starter: |
    program Main;

    var
      n: Int64;

    begin
      ReadLn(n);
      WriteLn(n);
    end.

kotlin:
  name: Kotlin
  extensions: [.kt]
  cure: "Install a JDK and Kotlin, and put kotlinc on the PATH: micromamba create -p DIR -c conda-forge kotlin. Debian's package kotlin is the old 1.3."
  timeFactor: 2
  memoryAllowance: 96
  heapAllowance: 24
  source: main.kt
  find:
    - { programs: kotlinc, as: programs }
    - { all: ["{programs}/../../libexec/kotlin/lib/kotlin-compiler.jar", "{programs}/../../lib/kotlin-compiler.jar"], match: '^(?<lib>.+)/' }
    - { path: "{lib}/kotlin-compiler.jar/..", as: jars } # Debian's are links into the folder of all Java libraries.
    # The compiler takes a second to tell its version. JetBrains, conda-forge and Debian each note it in a file.
    - read: "{lib}/../build.txt"
      match: '(?<version>\d[\d.]+)'
      or: { path: ["{lib}/../../../conda-meta/kotlin-*.json", "{jars}/kotlin-stdlib-1*.jar"], match: '-(?<version>\d+\.\d+\.\d+)[^/]*$' }
    - *find-javac
    - *find-jdk
  # The compiler does not say which class has main. This driver finds it, and writes it into an argument file.
  prepare:
    expose: &kotlin [*jdk, "{lib}", "{jars}"]
    files:
      Compile.java: |
        import java.lang.reflect.Modifier;
        import java.net.*;
        import java.nio.file.*;
        import java.util.*;

        public class Compile {
            // The arguments are the file to start in, then the compiler's own.
            public static void main(String[] arguments) throws Exception {
                String[] own = Arrays.copyOfRange(arguments, 1, arguments.length);
                if (new org.jetbrains.kotlin.cli.jvm.K2JVMCompiler().exec(System.err, own).getCode() != 0) {
                    System.exit(1);
                }
                Path out = Path.of("out");
                ClassLoader loader = new URLClassLoader(new URL[] { out.toUri().toURL() });
                String usual = Path.of(arguments[0]).getFileName().toString().replace(".", "");
                Optional<String> start = Files.walk(out).map(file -> out.relativize(file).toString()).filter(name -> name.endsWith(".class"))
                    .map(name -> name.substring(0, name.length() - ".class".length()).replace('/', '.')).sorted()
                    .filter(name -> hasMain(name, loader))
                    .max(Comparator.comparing(name -> name.substring(name.lastIndexOf('.') + 1).equalsIgnoreCase(usual)));
                if (start.isEmpty()) {
                    System.err.print("The program has no start. Add fun main() outside every class.");
                    System.exit(1);
                }
                Files.writeString(out.resolve("main-class"), start.get());
                System.exit(0);
            }

            // The class is loaded but not initialised, so none of its code runs.
            static boolean hasMain(String name, ClassLoader loader) {
                try {
                    return Modifier.isStatic(Class.forName(name, false, loader).getMethod("main", String[].class).getModifiers());
                } catch (ReflectiveOperationException | LinkageError | SecurityException none) {
                    return false;
                }
            }
        }
    command: ["{jdk}/bin/javac", -J-XX:+UseSerialGC, -J-XX:TieredStopAtLevel=1, -J-XX:-UsePerfData, "-proc:none", -nowarn,
              -cp, "{lib}/kotlin-compiler.jar", -d, out, Compile.java]
  compile:
    expose: *kotlin
    command: ["{jdk}/bin/java", *jvm, -XX:TieredStopAtLevel=1, -Xms256m, -Xmx1g, -Xss64m, -cp, "/prepared:{lib}/kotlin-compiler.jar", Compile, "{entry}",
              -kotlin-home, "{lib}/..", -no-reflect, -nowarn, -jvm-target, "1.8", -d, out, "{sources}"]
  run:
    expose: [*jdk, "{lib}/kotlin-stdlib.jar", "{lib}/kotlin-stdlib-jdk7.jar", "{lib}/kotlin-stdlib-jdk8.jar"]
    command: [*java, -cp, "/program:{lib}/kotlin-stdlib.jar:{lib}/kotlin-stdlib-jdk7.jar:{lib}/kotlin-stdlib-jdk8.jar", "@/program/main-class"]
  outOfMemory: *jvm-out-of-memory
  exception: *jvm-exception
  threadCrash: *jvm-thread-crash
  warnings:
    - log: '(?i)unresolved reference'
      say: "A name is not known here. Check its spelling and its capitals, and that it is declared before this line and not inside another block."
    - log: '(?i)val''? cannot be reassigned'
      say: "A variable that changes must be declared with var, not val."
    - log: '(?i)only safe \(\?\.\)'
      say: "readLine() may give null. Write readLine()!! to say that the line is there."
    - log: '(?i)type mismatch'
      say: "Kotlin never converts a value by itself. Use .toInt(), .toLong() or .toDouble()."
  highlight: kotlin
  packages:
    icpc: { entryFiles: [main.kt, Main.kt], entryIsClass: true, build: "kotlinc {sources} -include-runtime -d program.jar", run: 'java -jar "$here/program.jar"' }
  starter: |
    fun main() {
        val line = readLine()
        println(line)
    }

haskell:
  name: Haskell
  extensions: [.hs]
  cure: "Install GHC: sudo apt install ghc"
  memoryAllowance: 16
  heapAllowance: 8
  source: main.hs
  find:
    - { program: [ghc, $HOME/.ghcup/bin/ghc], as: ghc }
    - { path: "{ghc}", as: ghc, match: '-(?<version>\d+\.[\d.]+)$' }
    - { read: "{ghc}", match: '^exedir="(?<root>.+)/bin"' } # It is a script, and quicker to read than to ask.
    - &find-gcc { program: gcc, as: gcc }
  # The compiler writes its files under temporary names. With Landlock alone it cannot rename them, so it copies them.
  prepare: &copying-rename
    expose: &tools [*gcc, /bin/sh, /usr/bin/*-linux-gnu-gcc, /usr/bin/*-linux-gnu-as, /usr/bin/ld.gold, /usr/bin/*-linux-gnu-ld.gold]
    files:
      rename.c: |
        #include <errno.h>
        #include <fcntl.h>
        #include <stdio.h>
        #include <sys/sendfile.h>
        #include <unistd.h>

        int rename(const char *from, const char *to) {
            if (renameat(AT_FDCWD, from, AT_FDCWD, to) == 0) return 0;
            int source = errno == EXDEV ? open(from, O_RDONLY) : -1;
            if (source < 0) return -1;
            int target = open(to, O_WRONLY | O_CREAT | O_TRUNC, 0755);
            ssize_t copied;
            do copied = target < 0 ? -1 : sendfile(target, source, NULL, 1 << 20); while (copied > 0);
            close(source);
            if (target >= 0) close(target);
            return copied;
        }
    command: ["{gcc}", -O2, -shared, -fPIC, -o, out/rename.so, rename.c]
  compile:
    environment: &renaming [LD_PRELOAD=/prepared/rename.so]
    expose:
      - *tools
      - ["{ghc}", "{root}", "{root}/package.conf.d", "{root}/lib/package.conf.d", /usr/lib/haskell-packages]
    command: ["{ghc}", --make, -v0, -O2, -rtsopts=ignore, -DONLINE_JUDGE, -optl-fuse-ld=bfd, -optl-s, -outputdir, objects, -o, out/main, "{entry}"]
  run:
    environment: ["GHCRTS=-A4m -M{heapMb}m"] # With a limit, the collector compacts a large heap, and needs no room for a copy.
    command: [/program/main]
  outOfMemory: '^main: ([Hh]eap exhausted|heap overflow|out of memory)'
  exception: '^main: .*'
  threadCrash: '^main: '
  warnings:
    - log: 'Could not (find|load) module'
      say: "The judge does not have this module. Use the packages that come with GHC, such as containers, array, bytestring and mtl."
    - log: '[Nn]ot in scope'
      say: "A name is not known here. Check its spelling, and import its module, such as Data.List or Control.Monad."
    - log: 'parse error'
      say: "Check the indentation: the lines of a do, let or where block must start in the same column."
    - log: 'no output will be generated|IO action .main. is not defined'
      say: "The program has no start. Define main, and name the module Main or leave the module line out."
  highlight: haskell
  packages:
    icpc: { entryFiles: [Main.hs, main.hs], build: "ghc -O2 -o program {entry}", run: '"$here/program"' }
  starter: |
    main :: IO ()
    main = do
      line <- getLine
      putStrLn line

ocaml:
  name: OCaml
  extensions: [.ml]
  cure: "Install OCaml: sudo apt install ocaml"
  memoryAllowance: 16
  source: main.ml
  find:
    - { program: ocamlopt, as: ocamlopt }
    - { path: ["{ocamlopt}/../../lib*/ocaml/caml/..", "{ocamlopt}/../../lib/*-linux-gnu/ocaml/*/caml/.."], as: library }
    - { read: "{library}/caml/version.h", match: 'OCAML_VERSION_STRING "(?<version>[^"]+)"' }
    - { path: "{ocamlopt}/../ocamldep", as: ocamldep }
    - *find-gcc
  prepare: *copying-rename
  compile:
    environment: *renaming
    expose: [*tools, "{ocamlopt}", "{ocamldep}", "{library}"]
    # A module must be compiled after those that it uses.
    command:
      - /bin/sh
      - -ec
      - |
        for file in *.mli; do [ ! -e "$file" ] || set -- "$@" "$file"; done
        [ $# = 1 ] || { sorted=$("{ocamldep}" -sort "$@"); set -- $sorted; }
        exec "{ocamlopt}" -O3 -inline 100 -g -w -24 -I +str -I +unix -I +threads str.cmxa unix.cmxa -o out/main "$@"
      - compile
      - "{sources}"
  run:
    environment: [OCAMLRUNPARAM=b]
    command: [/program/main]
  outOfMemory: '^Fatal error: (exception Out.of.memory|out of memory)'
  exception: '^Fatal error: .*'
  warnings:
    - log: 'Unbound module'
      say: "The judge does not have this module. Use the standard library, Str and Unix."
    - log: 'Unbound value'
      say: "A name is not known here. Check its spelling, and write let rec for a function that calls itself."
    - log: 'type "?(int|float)"? but an expression was expected of type\s+"?(int|float)'
      say: "Integers and floats do not mix. Use +. and *. for floats, and convert with float_of_int."
    - log: 'Syntax error'
      say: "Check that each let inside an expression has its in, and that the program's last part starts with let () =."
  highlight: ocaml
  packages:
    headers: [.mli]
    icpc: { build: "ocamlopt -O3 -I +str -I +unix str.cmxa unix.cmxa -o program $(ocamldep -sort {sources})", run: '"$here/program"' }
  starter: |
    let () =
      let n = Scanf.scanf " %d" (fun n -> n) in
      Printf.printf "%d\n" n

ruby:
  name: Ruby
  extensions: [.rb]
  cure: "Install Ruby: sudo apt install ruby"
  timeFactor: 3
  memoryAllowance: 32
  source: main.rb
  find:
    - { programs: ruby, as: programs }
    - { all: "{programs}/../../lib*/ruby", match: '^(?<root>.*)/lib[^/\n]*/ruby$' }
    - { path: "{root}/bin/ruby", as: ruby }
    - { path: "{root}/lib/ruby/*.*.0", match: '/(?<version>\d+\.\d+)\.0$', or: { ask: ["{ruby}", -v], match: 'ruby (?<version>[\d.]+)' } }
  compile:
    expose: &ruby ["{ruby}", "{root}/lib*/ruby", "{root}/lib/lib*.so.*", "{root}/share/ruby*", "{root}/share/gems"]
    command:
      - "{ruby}"
      - --disable-gems
      - -e
      - |
        ARGV.each do |name|
          RubyVM::InstructionSequence.compile_file(name)
        rescue SyntaxError, ArgumentError => error
          abort error.message
        end
      - "{sources}"
  run:
    expose: *ruby
    # By default the collector lets up to 32 MB of large strings and arrays pile up, and 128 MB of old ones.
    environment: ["RUBY_THREAD_VM_STACK_SIZE={stackKb}000", RUBY_GC_MALLOC_LIMIT=8000000, RUBY_GC_MALLOC_LIMIT_MAX=16000000,
                  RUBY_GC_OLDMALLOC_LIMIT_MAX=32000000]
    command: ["{ruby}", -I/program, "/program/{entry}"]
  outOfMemory: '\(NoMemoryError\)|failed to allocate memory'
  exception: '(?<=: ).{0,300} \([A-Z][\w:]{0,100}\)$'
  threadCrash: 'terminated with exception \(report_on_exception is true\)'
  warnings:
    - log: 'unexpected end-of-input|expected an? .end.'
      say: "An end is missing. Each def, do, if and while needs one."
    - log: 'dynamic constant assignment'
      say: "A name with a capital is a constant, and a method cannot set it. Start the name with a small letter."
  highlight: ruby
  packages:
    shebang: ruby
    icpc: { entryFiles: [main.rb], run: 'ruby "$here/{entry}"' }
    cms: { importsNeighbours: true }
  starter: |
    line = gets
    puts line

php:
  name: PHP
  extensions: [.php]
  cure: "Install PHP: sudo apt install php-cli"
  timeFactor: 3
  memoryAllowance: 32
  source: main.php
  find:
    - { program: php, as: php }
    - { path: "{php}", as: php }
    - { value: "{php}", match: 'php(?<version>\d+\.\d+)$', or: { ask: ["{php}", -n, -v], match: 'PHP (?<version>\S+)' } }
  compile:
    expose: &php ["{php}", "{php}/../../lib*/php", "{php}/../../lib/lib*.so.*", /usr/share/zoneinfo, /bin/sh]
    command:
      - /bin/sh
      - -c
      - |
        for file; do
          log=$("{php}" -n -l "$file" 2>&1) || { printf '%s\n' "$log"; exit 1; }
        done
      - compile
      - "{sources}"
  run:
    expose: *php
    # The host's php.ini is not read. An extension that the host lacks is skipped, and only the log would say so.
    command: ["{php}", -n, -ddisplay_errors=stderr, -ddisplay_startup_errors=0, -dlog_errors=0, -dmemory_limit=-1,
              -derror_log=/dev/null, -dextension=ctype, -dextension=mbstring, -dextension=bcmath, -dextension=gmp,
              -f, "/program/{entry}", --]
  outOfMemory: 'Fatal error: +Out of memory'
  exception: '(?<=Fatal error: ).*'
  warnings:
    - match: '\A(?![\s\S]*?<\?)'
      say: "Start the program with <?php. Without it, PHP prints the source as text."
    - log: 'syntax error, unexpected (variable|token "(echo|if|for|foreach|while|})")'
      say: "A semicolon is missing, most often at the end of the line before the one that the compiler names."
    - log: 'syntax error, unexpected token "="'
      say: "The name of a variable starts with $."
    - log: 'Unclosed ''{'''
      say: "A closing brace is missing. Check that each { has its }."
  highlight: php
  packages:
    shebang: php
    icpc: { entryFiles: [main.php], run: 'php "$here/{entry}"' }
    cms: { importsNeighbours: true }
  starter: |
    <?php

    $line = trim(fgets(STDIN));
    echo $line, "\n";
