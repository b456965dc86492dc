using Judge.Core;
using Judge.Core.Text;

namespace Judge.Packages.Files;

/// <summary>Reads a file that a user named. Each failure says in plain words why the file cannot be read.</summary>
public static class UserFile
{
    public static YamlValue ReadYaml(string path) => YamlValue.Parse(ReadText(path), path);

    public static string ReadText(string path) => TextFile.Decode(ReadBytes(path), path);

    public static byte[] ReadBytes(string path)
    {
        using var file = Open(path);
        using var bytes = new MemoryStream();
        file.CopyTo(bytes);
        return bytes.ToArray();
    }

    public static FileStream Open(string path)
    {
        try
        {
            return File.OpenRead(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause =
                Directory.Exists(path) ? "it is a folder"
                : File.Exists(path) ? error.Message.TrimEnd('.')
                : "there is no such file";
            throw new BadInputException($"Cannot read {path}: {cause}.", error);
        }
    }
}
