using System.Text;
using Judge.Core;
using Judge.Core.Editing;
using Judge.Core.Languages;
using Judge.Core.Problems;
using Judge.Core.Text;
using Judge.Data.Storage;
using Judge.Packages;
using Judge.Packages.Folders;
using Judge.Packages.Kit;
using Judge.Packages.Programs;

namespace Judge.App.Authoring;

/// <summary>Checks and stores the single files that an author adds to a problem: sources, images and PDFs.</summary>
public sealed class ProblemFiles(BlobStore blobs, TestlibHeader testlib)
{
    /// <summary>PDF readers accept the file's signature anywhere in its first kilobyte.</summary>
    private const int PdfSignatureWithin = 1024;

    /// <summary>Stores a file of a jury program or a grader, as UTF-8 with LF line ends.</summary>
    public async Task<ProgramFile> StoreProgramFileAsync(string path, Stream content)
    {
        var name = Path.GetFileName(path);
        if (!JudgingRules.IsFileName(name))
        {
            throw new BadInputException($"Rename '{name}'. {JudgingRules.FileNameRule}");
        }

        var source = await SourceCode.ReadAsync(content, name, Bounds.JurySource);
        return new ProgramFile(name, blobs.Add(Encoding.UTF8.GetBytes(source)));
    }

    /// <summary>
    /// Tells from a program's sources whether it is a class of the kit, and whether it needs testlib.h.
    /// </summary>
    /// <param name="old">The program that the upload changes, if that is known.</param>
    public async Task<ProgramUpload> InspectAsync(ProgramUpload upload, JuryProgram? old)
    {
        var kept = (old?.Files ?? [])
            .Skip(upload.Source is null ? 0 : 1)
            .Where(file => !upload.Removed.Contains(file.Name));
        List<(string Name, string Text)> texts =
        [
            .. from file in upload
                .Beside.Prepend(upload.Source)
                .OfType<ProgramFile>()
                .Concat(kept)
                .DistinctBy(file => file.Name)
            let isSource = blobs.IsIntact(file.Blob) && blobs.SizeOf(file.Blob).Bytes <= Bounds.JurySource.Bytes
            select (file.Name, isSource ? File.ReadAllText(blobs.PathOf(file.Blob)) : ""),
        ];
        var header = Testlib.IsLacking(texts) ? await testlib.ReadAsync() : null;
        return upload with
        {
            IsKitClass = KitSources.IsKitClass(texts),
            Fallback = header is null ? [] : [Testlib.Beside(texts[0].Name, blobs.Add(Encoding.UTF8.GetBytes(header)))],
        };
    }

    /// <summary>The program's first file as it was typed, or null if that is as it is stored.</summary>
    public ProgramFile? StoreTyped(JuryProgram program, string typed)
    {
        var (first, text) = (program.Files[0], SourceCode.FromText(typed, Bounds.JurySource));
        return blobs.IsIntact(first.Blob) && text.Trim() == File.ReadAllText(blobs.PathOf(first.Blob)).Trim()
            ? null
            : first with
            {
                Blob = blobs.Add(Encoding.UTF8.GetBytes(text)),
            };
    }

    /// <summary>Stores the files of a template. A worker still has to make its tests.</summary>
    public ProblemDefinition StoreTemplate(string kind)
    {
        using var package = ProblemTemplate.Of(kind).Open();
        return Importer.Read(package, blobs, KnownLanguages.Shipped).Problem;
    }

    /// <summary>The attachment gets a name that is safe in an address.</summary>
    public Attachment StoreAttachment(string name, Stream content) =>
        new(TestCase.UniqueName(name, new HashSet<string>()), blobs.Add(content.CopyTo));

    /// <inheritdoc cref="StoreAttachment"/>
    public Attachment StorePdfPicture(string name, Stream content) =>
        new(TestCase.UniqueName(name, new HashSet<string>()), StorePdf(name, content));

    /// <returns>The blob.</returns>
    public string StorePdf(string name, Stream content)
    {
        var start = new byte[PdfSignatureWithin];
        var length = content.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        if (start.AsSpan(0, length).IndexOf("%PDF-"u8) < 0)
        {
            throw new BadInputException($"{name} is not a PDF. Export the document as one, or paste its text.");
        }

        return blobs.Add(stream =>
        {
            stream.Write(start, 0, length);
            content.CopyTo(stream);
        });
    }
}
