using Judge.Worker.Running;

namespace Judge.Worker.Tests.Languages;

/// <summary>
/// A runtime may make system calls that a program never asked for, and one that is refused would be an undeserved RTE.
/// </summary>
[Trait("Speed", "Slow")]
public sealed class LibraryTests : IDisposable
{
    private const string Java = """
        import java.io.*;
        import java.nio.file.*;
        import java.util.*;

        public class Main {
            public static void main(String[] args) throws Exception {
                Files.write(Paths.get("input.txt"), System.in.readAllBytes());
                int n = new Scanner(new File("input.txt")).nextInt();
                new FileOutputStream(FileDescriptor.out).getChannel().write(java.nio.ByteBuffer.allocate(0));
                new java.security.SecureRandom().nextInt();
                java.math.BigInteger.valueOf(n).isProbablePrime(5);
                java.time.LocalDate.now();
                System.out.println(new java.text.DecimalFormat("0").format(java.util.stream.IntStream.range(0, n).parallel().sum()));
            }
        }
        """;

    private const string CSharp = """
        File.WriteAllText("input.txt", await Console.In.ReadToEndAsync());
        var n = int.Parse(System.Text.RegularExpressions.Regex.Match(await File.ReadAllTextAsync("input.txt"), "[0-9]+").Value);
        _ = (Guid.NewGuid(), DateTime.Now, System.Diagnostics.Stopwatch.StartNew(), GC.GetTotalMemory(true));
        Console.WriteLine(await Task.Run(() => Enumerable.Range(0, n).AsParallel().Sum()));
        """;

    private const string Python = """
        import asyncio, datetime, decimal, fractions, hashlib, os, random, threading
        with open('input.txt', 'wb') as file:
            file.write(os.read(0, os.fstat(0).st_size))
        random.SystemRandom().random(), datetime.datetime.now(), hashlib.md5(b'').digest()

        async def total():
            return sum(range(int(open('input.txt').read())))

        threading.stack_size(1 << 26)
        threading.Thread(target=lambda: print(asyncio.run(total()))).start()
        """;

    private const string JavaScript = """
        const fs = require('fs');
        require('readline').createInterface({ input: process.stdin }).on('line', async (line) => {
          await fs.promises.writeFile('input.txt', line);
          const n = BigInt(fs.readFileSync('input.txt', 'utf8'));
          setTimeout(() => console.log(String(n * (n - 1n) / 2n)), 1);
        });
        """;

    private readonly Workbench bench = new();

    public void Dispose() => bench.Dispose();

    [Theory]
    [InlineData("java", Java)]
    [InlineData("csharp", CSharp)]
    [InlineData("python", Python)]
    [InlineData("pypy", Python)]
    [InlineData("javascript", JavaScript)]
    public async Task Files_threads_clocks_and_random_numbers_of_the_standard_library_work(
        string language,
        string source
    ) => Assert.Equal("45", await bench.OutputOfAsync(language, source, "10\n"));
}
