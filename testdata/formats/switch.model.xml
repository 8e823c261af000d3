<?xml version="1.0" encoding="utf-8"?>
<Model Id="1" Name="switch">
  <Variables>
    <Variable Id="1" Name="S"><RangeFrom>0</RangeFrom><RangeTo>1</RangeTo><Formula /></Variable>
    <Variable Id="2" Name="A"><RangeFrom>0</RangeFrom><RangeTo>2</RangeTo><Formula>min(1 + var(1) / 2,
      2 - var(3))</Formula></Variable>
    <Variable Id="3" Name="B"><RangeFrom>0</RangeFrom><RangeTo>1</RangeTo><Formula>ceil(const(1) - var(2))</Formula></Variable>
  </Variables>
  <Relationships>
    <Relationship Id="4"><FromVariableId>1</FromVariableId><ToVariableId>1</ToVariableId><Type>Activator</Type></Relationship>
  </Relationships>
</Model>
