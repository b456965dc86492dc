using Judge.Web.Tables;

namespace Judge.Web.Tests.Tables;

public sealed class LineChartTests
{
    [Fact]
    public void Line_rises_in_steps_on_an_axis_of_round_numbers()
    {
        var series = new ChartSeries("ana", [new(15, 100), new(30, 340)]);

        var chart = new LineChart("Points", [series], 0, 60, minute => $"{minute}");

        Assert.Equal([(100, "0"), (75, "100"), (50, "200"), (25, "300"), (0, "400")], chart.YTicks);
        Assert.Equal("M0 100H25V75H50V15H100", chart.PathOf(series));
    }

    [Fact]
    public void Chart_of_no_time_and_no_points_can_be_drawn()
    {
        var series = new ChartSeries("ana", [new(5, 0)]);

        Assert.Equal("M0 100H0V100H100", new LineChart("Points", [series], 5, 5, minute => $"{minute}").PathOf(series));
    }
}
