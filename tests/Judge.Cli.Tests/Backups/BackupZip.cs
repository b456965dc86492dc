using System.IO.Compression;
using System.Text;
using Judge.Core;

namespace Judge.Cli.Tests.Backups;

/// <summary>Reads a backup of the <see cref="SampleSite"/> as a plain zip file, and damages it on purpose.</summary>
internal static class BackupZip
{
    private const string Manifest = "judge-backup.json";

    public static List<string> Contents(string backup)
    {
        using var zip = ZipFile.OpenRead(backup);
        return
        [
            .. zip
                .Entries.Where(entry => entry.FullName != Manifest)
                .SelectMany(entry => Read(entry).Split('\n').Prepend(entry.FullName)),
        ];
    }

    public static void Spoil(string backup, string harm)
    {
        Action spoil = harm switch
        {
            "cut short" => () => File.WriteAllBytes(backup, File.ReadAllBytes(backup)[..^200]),
            "no zip" => () => File.WriteAllText(backup, "Dear diary"),
            "absent" => () => File.Delete(backup),
            "changed row" => () => Rewrite(backup, "tables/AspNetUsers.jsonl", text => text.Replace("ana", "eva")),
            "changed blob" => () => Rewrite(backup, $"blobs/{ContentHash.Of("70002\n"u8)}", _ => "70009\n"),
            "lost table" => () => Rewrite(backup, "tables/Judgings.jsonl", _ => null),
            "key outside its folder" => () =>
                Rewrite(backup, Manifest, text => text.Replace("\"name\":\"key-", "\"name\":\"../key-")),
            "other columns" => () => Rewrite(backup, Manifest, text => text.Replace("\"IsAdmin\"", "\"IsKing\"")),
            "dangling row" => () =>
                Rewrite(backup, "tables/Contests.jsonl", text => "[9" + text[1..], mendsChecksum: true),
            "short row" => () => Rewrite(backup, "tables/Contests.jsonl", _ => "[1]\n", mendsChecksum: true),
            "newer format" => () => Rewrite(backup, Manifest, _ => "{\"format\":2}"),
            _ => () => Rewrite(backup, Manifest, text => text.Replace("\"migration\":\"", "\"migration\":\"Later")),
        };
        spoil();
    }

    public static void Rewrite(string backup, string name, Func<string, string?> change, bool mendsChecksum = false)
    {
        string before;
        string? after;
        using (var zip = ZipFile.Open(backup, ZipArchiveMode.Update))
        {
            after = change(before = Read(zip.GetEntry(name)!));
            zip.GetEntry(name)!.Delete();
            if (after is not null)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(after));
            }
        }

        if (mendsChecksum)
        {
            Rewrite(backup, Manifest, text =>
                text.Replace(
                    ContentHash.Of(Encoding.UTF8.GetBytes(before)),
                    ContentHash.Of(Encoding.UTF8.GetBytes(after!))
                )
            );
        }
    }

    private static string Read(ZipArchiveEntry entry)
    {
        using var reader = new StreamReader(entry.Open());
        return reader.ReadToEnd();
    }
}
