using System.Globalization;
using System.Text.Json;
using Microsoft.EntityFrameworkCore.Metadata;

namespace Judge.Data.Backups;

/// <summary>
/// Converts database values to and from a form that is the same for every provider: null, a Boolean, a number or a
/// string.
/// </summary>
internal static class PortableValues
{
    public static Type TypeOf(IColumn column) =>
        Nullable.GetUnderlyingType(column.ProviderClrType) ?? column.ProviderClrType;

    public static object? FromDatabase(object value, Type type) =>
        value switch
        {
            DBNull => null,
            long number when type == typeof(bool) => number != 0,
            string text when type == typeof(Guid) => $"{Guid.Parse(text)}",
            bool or long or string => value,
            int or short => Convert.ToInt64(value, CultureInfo.InvariantCulture),
            double number => double.IsFinite(number) ? number : number.ToString(CultureInfo.InvariantCulture),
            Guid guid => $"{guid}",
            byte[] bytes => Convert.ToBase64String(bytes),

            // PostgreSQL stores a list as an array, and SQLite as JSON. A backup uses the JSON.
            Array list => JsonSerializer.Serialize(list, list.GetType()),
            _ => throw new NotSupportedException($"A backup cannot hold a {value.GetType().Name}."),
        };

    public static object ToDatabase(JsonElement cell, IColumn column, bool isSqlite) =>
        cell.ValueKind switch
        {
            JsonValueKind.Null => DBNull.Value,
            _ when column.StoreType.EndsWith("[]", StringComparison.Ordinal) => JsonSerializer
                .Deserialize<JsonElement[]>(cell.GetString()!)!
                .Select(item => Text(item.ToString(), isSqlite))
                .ToArray(),
            _ when TypeOf(column) == typeof(double) => cell.ValueKind == JsonValueKind.Number
                ? cell.GetDouble()
                : double.Parse(cell.GetString()!, CultureInfo.InvariantCulture),
            _ when TypeOf(column) == typeof(Guid) => cell.GetGuid(),
            _ when TypeOf(column) == typeof(byte[]) => cell.GetBytesFromBase64(),
            JsonValueKind.True or JsonValueKind.False => cell.GetBoolean(),
            JsonValueKind.Number => cell.GetInt64(),
            _ => Text(cell.GetString()!, isSqlite),
        };

    /// <summary>PostgreSQL's text cannot hold the character zero.</summary>
    private static string Text(string text, bool isSqlite) => isSqlite ? text : text.Replace('\0', '\uFFFD');
}
