<?xml version="1.0" encoding="utf-8"?>
<AnalysisInput ModelName="switch">
  <Variables>
    <Variable Id="1"><Name>S</Name><RangeFrom>0</RangeFrom><RangeTo>1</RangeTo><Function>avg(pos)-avg(neg)</Function></Variable>
    <Variable Id="2"><Name>A</Name><RangeFrom>0</RangeFrom><RangeTo>2</RangeTo><Function>avg(2, var(1)) * (2 - var(3)) / 2</Function></Variable>
    <Variable Id="3"><Name>B</Name><RangeFrom>0</RangeFrom><RangeTo>1</RangeTo><Function>abs(var(2) + -1)</Function></Variable>
  </Variables>
  <Relationships>
    <Relationship Id="4"><FromVariableId>1</FromVariableId><ToVariableId>1</ToVariableId><Type>Activator</Type></Relationship>
  </Relationships>
</AnalysisInput>
