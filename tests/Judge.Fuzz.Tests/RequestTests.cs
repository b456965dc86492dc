using System.Text;
using Judge.Core;
using Judge.Core.Languages;
using Judge.Data.Storage;
using Judge.Packages.Files;
using Judge.Tests;
using Judge.Web.Api;
using Judge.Web.Forms;
using Judge.Web.Pages.Problems;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace Judge.Fuzz.Tests;

/// <summary>
/// Fuzzes the request bodies that the judge parses itself. A sample's first line is its Content-Type.
/// </summary>
public class RequestTests
{
    private const string Json =
        "application/json; charset=utf-8\n"
        + """{"problem": "sum", "language": "c", "source": "int a;\n\u017e", "contest": null}""";
    private const string Fields =
        "application/x-www-form-urlencoded; charset=utf-8\nproblem=sum&language=c&source=int+a%3B%0A%C5%BE";

    private static readonly string[] Words =
    [
        "--b\r\n",
        "--b--",
        "\r\n\r\n",
        "; filename=",
        "; filename=\"\"",
        "; filename*=utf-8''%C5",
        "; filename*=x''a",
        "; name=",
        "; charset=utf-7",
        "utf-7",
        "boundary=\"\"",
        "file",
        "source",
        "Content-Disposition: form-data\r\n",
        "Content-Type: text/plain; charset=utf-7\r\n",
        "=?utf-8?B?xb4=?=",
        "=?x?B?!?=",
        "\\ud800",
        "\\u0000",
        "{",
        "[",
        "%",
        "%00",
        "&",
        "=",
        ";",
        "../",
    ];

    [Fact]
    public Task API_reads_a_submission_or_refuses_it() =>
        new Fuzzer(1500, [Json, Fields, Multipart("source")], Words).RunAsync(async bytes =>
        {
            try
            {
                Assert.NotNull((await SubmissionRequest.ReadAsync(Request(bytes))).Source);
            }
            catch (BadHttpRequestException refusal)
            {
                Assert.Equal(StatusCodes.Status415UnsupportedMediaType, refusal.StatusCode);
            }
        });

    [Fact]
    public Task Editors_form_is_read_or_refused() =>
        new Fuzzer(1500, [Fields, Multipart("file")], Words).RunAsync(async bytes =>
        {
            var form = await PostedSolution.ReadAsync(Request(bytes));
            Assert.DoesNotContain(
                '\r',
                form.FileName is null ? form.Typed : await form.DecodeFileAsync(ByteSize.FromKilobytes(1))
            );
            form.LanguageAmong(new OfferedLanguages([new Language("c", "C", "", [".c"], "", 1, default)]));
        });

    [Fact]
    public Task Editors_form_in_a_charset_that_the_runtime_has_dropped_is_refused() =>
        Assert.ThrowsAsync<BadInputException>(() =>
            PostedSolution.ReadAsync(Request([.. "application/x-www-form-urlencoded; charset=utf-7\npr"u8]))
        );

    [Fact]
    public async Task Upload_is_streamed_to_files_or_refused()
    {
        using var folder = new TemporaryFolder();
        var data = new DataFolder(folder.Path);
        using var scratch = new ScratchSpace(data);

        await new Fuzzer(600, [Multipart("files")], Words).RunAsync(async bytes =>
        {
            using var upload = new UploadedFiles(scratch);
            await StreamedForm.ReadAsync(Request(bytes).HttpContext, upload.Add, UploadLimits.Default, hasToken: false);
            using var package = Package.OfUpload(upload.All);
            Assert.All(upload.All, file => Assert.Equal(scratch.Folder, Path.GetDirectoryName(file.Path)));
        });
    }

    private static string Multipart(string fileField) =>
        "multipart/form-data; boundary=b\n"
        + $"""
            --b
            Content-Disposition: form-data; name="problem"

            sum
            --b
            Content-Disposition: form-data; name=language
            Content-Type: text/plain; charset=utf-8

            c
            --b
            Content-Disposition: form-data; name="{fileField}"; filename="sum.c"

            int a;
            --b--

            """.ReplaceLineEndings("\r\n");

    private static HttpRequest Request(byte[] bytes)
    {
        var (http, cut) = (new DefaultHttpContext(), Array.IndexOf(bytes, (byte)'\n') + 1);
        http.Features.Set<IHttpMaxRequestBodySizeFeature>(new BodySize());
        (http.Request.ContentType, http.Request.Body) = (
            Encoding.ASCII.GetString(bytes, 0, cut).Trim(),
            new MemoryStream(bytes[cut..])
        );
        return http.Request;
    }

    private sealed class BodySize : IHttpMaxRequestBodySizeFeature
    {
        public bool IsReadOnly => false;

        public long? MaxRequestBodySize { get; set; }
    }
}
