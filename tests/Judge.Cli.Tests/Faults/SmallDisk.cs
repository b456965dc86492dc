using System.Diagnostics;

namespace Judge.Cli.Tests.Faults;

/// <summary>A small file system in memory, mounted in a namespace that only the test's own processes enter.</summary>
internal sealed class SmallDisk : IDisposable
{
    private readonly Process holder;

    public SmallDisk(string mountPoint)
    {
        var isRoot = Environment.IsPrivilegedProcess;
        string[] rights = isRoot ? [] : ["--user", "--map-root-user"];
        const string Hold =
            "mount -t tmpfs -o size=32m,nr_inodes=2000,mode=700 judge \"$0\" && echo mounted && exec cat";
        holder = Process.Start(
            new ProcessStartInfo(
                "unshare",
                [.. rights, "--mount", "sh", "-c", Hold, Directory.CreateDirectory(mountPoint).FullName]
            )
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
            }
        )!;
        Assert.Equal("mounted", holder.StandardOutput.ReadLine());
        Outside = $"/proc/{holder.Id}/root{mountPoint}";

        // The mount's user namespace maps the test to a root that has no real rights. The judge gets a nested one, in
        // which it is an ordinary user again.
        Enter = isRoot
            ? ["nsenter", $"--target={holder.Id}", "--mount"]
            :
            [
                "nsenter",
                $"--target={holder.Id}",
                "--mount",
                "--user",
                "--preserve-credentials",
                "unshare",
                "--map-user=1000",
                "--map-group=1000",
            ];
    }

    /// <summary>A command prefix that lets a process see the disk.</summary>
    public string[] Enter { get; }

    /// <summary>The disk's path from outside its namespace.</summary>
    public string Outside { get; }

    public void Fill(long leaving = 0)
    {
        using var ballast = new FileStream(
            Path.Join(Outside, "ballast"),
            FileMode.Append,
            FileAccess.Write,
            FileShare.None,
            bufferSize: 0
        );
        Assert.Throws<IOException>(() =>
        {
            for (var block = 0; block < 1024; block++)
            {
                ballast.Write(new byte[64 << 10]);
            }
        });
        ballast.SetLength(ballast.Length - leaving);
    }

    /// <summary>
    /// Uses up the inodes, so that not even a folder can be made. On ext4 that is so whenever the disk is full.
    /// </summary>
    public void ForbidNewFiles()
    {
        Assert.Throws<IOException>(() =>
        {
            for (var count = 0; count < 2000; count++)
            {
                File.WriteAllBytes(Path.Join(Outside, $"ballast-{count}"), []);
            }
        });
    }

    public void MakeRoom() => Array.ForEach(Directory.GetFiles(Outside, "ballast*"), File.Delete);

    public void Dispose()
    {
        holder.StandardInput.Close();
        holder.WaitForExit();
        holder.Dispose();
    }
}
