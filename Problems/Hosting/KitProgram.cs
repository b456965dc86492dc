using Judge.Roslyn;

namespace Judge.Problems.Hosting;

/// <summary>
/// Starts an uploaded program that is only a class of the kit, such as a checker. It makes one call and ends, or stays
/// warm and answers many.
/// </summary>
internal static class KitProgram
{
    private const long MostMemory = 256 << 20;

    /// <param name="declared">The classes of the program's first file. One of them wins over any other.</param>
    public static int Run<T>(string[] arguments, string[] declared, Func<T, KitCall, int> main)
    {
        if (arguments is [WarmCalls.Argument])
        {
            Serve(call => Call(declared, main, call));
            return 0;
        }

        using Stream input = Console.OpenStandardInput(),
            output = Console.OpenStandardOutput();
        return Call(declared, main, new KitCall(arguments, input, output, File.OpenRead, File.WriteAllText));
    }

    /// <summary>The program's classes that extend a class of the kit.</summary>
    public static List<Type> ClassesOf<T>() =>
        [.. typeof(T).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(T)) && !type.IsAbstract)];

    public static T Create<T>(Type type) => (T)Activator.CreateInstance(type, nonPublic: true)!;

    private static int Call<T>(string[] declared, Func<T, KitCall, int> main, KitCall call)
    {
        // What the jury prints while debugging must not mix with a result.
        Console.SetOut(Console.Error);
        var found = ClassesOf<T>();
        var own = found.FindAll(type => declared.Contains(type.FullName));
        if ((own.Count > 0 ? own : found) is not [var only])
        {
            Console.Error.WriteLine($"The program needs a Main, or exactly one class that extends {typeof(T).Name}.");
            return 1;
        }

        try
        {
            return main(Create<T>(only), call);
        }
        catch (Exception error)
        {
            // The frames of the kit and of .NET would hide the line of the program's own that matters.
            var lines = $"{error}"
                .Split('\n')
                .Where(line => !line.StartsWith("   at ", StringComparison.Ordinal) || IsOwn(line));
            Console.Error.WriteLine($"Unhandled exception. {string.Join('\n', lines)}");
            return 1;
        }
    }

    private static bool IsOwn(string frame) =>
        frame.Contains(":line ", StringComparison.Ordinal) && !frame.Contains("/judge-kit/", StringComparison.Ordinal);

    private static void Serve(Func<KitCall, int> answer)
    {
        using BufferedStream requests = new(Console.OpenStandardInput()),
            replies = new(Console.OpenStandardOutput());
        var state = new StaticState(typeof(KitProgram).Assembly);
        Console.SetIn(TextReader.Null);
        for (var isClean = true; isClean && GC.GetGCMemoryInfo().TotalCommittedBytes < MostMemory; )
        {
            var request = WarmRequest.Read(new Wire(requests));
            using var log = new StringWriter();
            using var output = new MemoryStream();
            Console.SetError(log);
            List<NamedBytes> written = [];
            var exitCode = answer(
                new KitCall(request.Arguments, Open(WarmCalls.StandardStream), output, Open, (name, text) =>
                    written.Add(new NamedBytes(name, System.Text.Encoding.UTF8.GetBytes(text)))
                )
            );
            written.Add(new NamedBytes(WarmCalls.StandardStream, output.ToArray()));
            isClean = state.IsUnchanged();
            written.AddRange(isClean ? [] : [new NamedBytes(WarmCalls.KeepsState, [])]);
            new WarmReply(exitCode, log.ToString(), written).Write(new Wire(replies));
            replies.Flush();

            Stream Open(string name) => new MemoryStream(request.Files.First(file => file.Name == name).Bytes);
        }
    }
}
