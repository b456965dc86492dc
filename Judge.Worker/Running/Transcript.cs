using Judge.Launcher;

namespace Judge.Worker.Running;

/// <summary>
/// Turns the sandbox's binary record of an interaction into the text format of
/// <see cref="Core.Problems.TestCase.Transcript"/>.
/// </summary>
internal static class Transcript
{
    public static void Append(string recordPath, string textPath)
    {
        using var record = new BinaryReader(File.OpenRead(recordPath));
        using var text = new FileStream(textPath, FileMode.Append);
        if (text.Length > 0)
        {
            text.Write("---\n"u8);
        }

        // The mark of the side whose line is unfinished, or null at the start of a line.
        byte? speaking = null;
        while (record.BaseStream.Position < record.BaseStream.Length)
        {
            var speaker = record.ReadByte();
            foreach (var next in record.ReadBytes(record.ReadInt32()))
            {
                if (speaking != speaker)
                {
                    text.Write(speaking is null ? [speaker] : [(byte)'\n', speaker]);
                }

                text.WriteByte(next);
                speaking = next == '\n' ? null : speaker;
            }
        }

        text.Write(speaking is null ? ""u8 : "\n"u8);
        text.Write(record.BaseStream.Length >= Link.LongestTranscript ? "The rest was not kept.\n"u8 : ""u8);
    }
}
