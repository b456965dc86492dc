using System.Text;
using Judge.Web.Tables;

namespace Judge.Web.Tests.Tables;

public sealed class CsvFileTests
{
    [Fact]
    public void File_has_a_byte_order_mark_CRLF_quotes_and_plain_numbers() =>
        Assert.Equal(
            "\uFEFFČaj,\"a,\"\"b\"\"\",\r\n-5,1234.5,33.333333\r\n",
            Text([
                ["Čaj", "a,\"b\"", null],
                [-5, 1234.5, 100.0 / 3],
            ])
        );

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("+A1", "'+A1")]
    [InlineData("-A1", "'-A1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData(" =1+1", "' =1+1")]
    [InlineData("\t=1+1", "'\t'=1+1")]
    [InlineData("a;=1+1", "a;'=1+1")]
    [InlineData("007", "'007")]
    [InlineData("1e3", "'1e3")]
    [InlineData("1234567890123456789", "'1234567890123456789")]
    [InlineData("20231234", "20231234")]
    [InlineData("ana-maria", "ana-maria")]
    public void Text_stays_text(string cell, string written) =>
        Assert.Equal(
            $"\uFEFF{written}\r\n",
            Text([
                [cell],
            ])
        );

    private static string Text(object?[][] rows) => Encoding.UTF8.GetString(CsvFile.Of("table.csv", rows).FileContents);
}
