using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Judge.App.ContestApi;

/// <summary>How the Contest API writes its objects.</summary>
public static class ApiJson
{
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            TypeInfoResolver = new DefaultJsonTypeInfoResolver(),

            // The same as ASP.NET's own choice for JSON that is sent as JSON. Line breaks are still escaped.
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            Converters = { new AsText<DateTimeOffset>(TimeOf), new AsText<TimeSpan>(RelativeTimeOf) },
        };

    /// <summary>Seconds, as a whole number of milliseconds.</summary>
    internal static double Seconds(TimeSpan time) => (long)time.TotalMilliseconds / 1000.0;

    // Python before 3.11, which DOMjudge's client may run on, reads neither "Z" nor a fraction of other lengths.
    private static string TimeOf(DateTimeOffset moment) =>
        moment.ToUniversalTime().ToString("yyyy-MM-ddTHH:mm:ss.fffzzz", CultureInfo.InvariantCulture);

    // It rounds towards zero, so that a tool finds the same minute as the standings do.
    private static string RelativeTimeOf(TimeSpan time) =>
        $"{(time < TimeSpan.Zero ? "-" : "")}{time.Duration().Ticks / TimeSpan.TicksPerHour}:{time:mm\\:ss\\.fff}";

    private sealed class AsText<T>(Func<T, string> format) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException("The Contest API takes no JSON.");

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(format(value));
    }
}
